/* ---- Rays with an angle, which are states as they stand ---- */

static Status place(const Parameters *p, double *point) {
    (void)p;
    (void)point;
    return KERNEL_OK;
}

static const Space by_direction = {&geodesic, 0, 0, 1};
