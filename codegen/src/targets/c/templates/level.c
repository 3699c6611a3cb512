/* ---- Points and directions on a surface that is given by an equation ---- */

/* A point may miss the surface by this share of its distance from the origin, as one typed with four
   figures does. It is moved onto the surface; a point further off is a mistake. */
#define MAX_OFFSET 1e-3

/* A direction with less than this share in the tangent plane has lost half its digits there. */
#define MIN_TANGENT 1e-8

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
static double largest(const double *a) { return fmax(fmax(fabs(a[0]), fabs(a[1])), fabs(a[2])); }

/* Moves a point onto the surface by Newton's method. `level` gets the gradient there, and then the value. */
static Status settle(const Parameters *p, double *point, double *level) {
    const double size = largest(point);
    for (double last_offset = HUGE_VAL;;) {
        level_at(p, point, level);
        const double factor = level[3] / dot(level, level), offset = fabs(factor) * largest(level);
        if (!isfinite(offset)) return KERNEL_OUTSIDE_CHART;
        /* Where the equation cancels, the corrections stop shrinking before they reach the last place. */
        const int is_stuck = offset > last_offset / 2.0;
        if (offset > size * (is_stuck ? sqrt(EPSILON) : MAX_OFFSET)) return KERNEL_OFF_SURFACE;
        if (is_stuck || offset <= size * EPSILON) return KERNEL_OK;
        for (int i = 0; i < 3; i++) point[i] -= factor * level[i];
        last_offset = offset;
    }
}

static Status place(const Parameters *p, double *point) {
    double level[4];
    return settle(p, point, level);
}

/* Puts a ray on the surface, with a unit tangent. */
static Status settle_ray(const Parameters *p, double *ray) {
    double normal[4], *tangent = ray + 3;
    const double size = largest(tangent);
    const Status status = settle(p, ray, normal);
    if (status != KERNEL_OK) return status;
    for (int i = 0; i < 3; i++) tangent[i] /= size;
    /* A second pass removes what cancellation leaves of a large normal part. */
    for (int pass = 0; pass < 2; pass++) {
        const double factor = dot(tangent, normal) / dot(normal, normal);
        for (int i = 0; i < 3; i++) tangent[i] -= factor * normal[i];
        if (dot(tangent, tangent) > 0.5) break;
    }
    const double speed = sqrt(dot(tangent, tangent));
    for (int i = 0; i < 3; i++) tangent[i] /= speed;
    return speed >= MIN_TANGENT ? KERNEL_OK : KERNEL_NO_DIRECTION;
}

static const Space by_direction = {&geodesic, settle_ray, 0, 1};
