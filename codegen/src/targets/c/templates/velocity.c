/* ---- Rays with a velocity. The flows have the momentum in its place. ---- */

static Status to_momentum(const Parameters *p, double *state) {
    lower_at(p, state, state + DIMENSION);
    return are_finite(state + DIMENSION, DIMENSION) ? KERNEL_OK : KERNEL_OUTSIDE_CHART;
}

static Status to_velocity(const Parameters *p, double *state) {
    raise_at(p, state, state + DIMENSION);
    return are_finite(state + DIMENSION, DIMENSION) ? KERNEL_OK : KERNEL_SINGULAR;
}

static const Space by_velocity = {&motion, to_momentum, to_velocity, 1};
static const Space carrying = {&transport, to_momentum, to_velocity, 0};

void kernel_metric(const kernel_parameters *p, const double *x, double *metric) { metric_at(p, x, metric); }

void kernel_christoffel(const kernel_parameters *p, const double *x, double *symbols) { christoffel_at(p, x, symbols); }

kernel_status kernel_with_norm(const kernel_parameters *p, double *ray, double norm) {
    double g[DIMENSION * DIMENSION], *v = ray + DIMENSION, b = 0.0, c = -norm;
    v[0] = (double)NAN;
    if (check_point(p, ray) != KERNEL_OK || !are_finite(v + 1, DIMENSION - 1) || !isfinite(norm)) return KERNEL_NOT_FINITE;
    metric_at(p, ray, g);
    if (!are_finite(g, DIMENSION * DIMENSION)) return KERNEL_OUTSIDE_CHART;
    /* The first component x solves g[0]*x^2 + 2*b*x + c = 0. */
    for (int i = 1; i < DIMENSION; i++) {
        b += g[i] * v[i];
        for (int j = 1; j < DIMENSION; j++) c += g[i * DIMENSION + j] * v[i] * v[j];
    }
    /* Taken so, neither root is a difference of like numbers. Where g[0] is 0, only the second exists. */
    const double q = -(b + copysign(sqrt(b * b - g[0] * c), b)), roots[2] = {q / g[0], c / q};
    for (int i = 0; i < 2; i++) {
        if (isfinite(roots[i])) v[0] = fmax(v[0], roots[i]) + 0.0;
    }
    return isfinite(v[0]) ? KERNEL_OK : KERNEL_NO_SUCH_NORM;
}

kernel_status kernel_transport(const kernel_parameters *p, const double *start, double length, const double *vector,
                               double *carried) {
    double state[3 * DIMENSION];
    /* The path alone judges the domain, so that a vector gets as far as it does, even to the very edge. */
    Status status = domain_watch ? solve(&by_velocity, p, start, length, 0, 0, state, 0) : KERNEL_OK;
    copy(start, 2 * DIMENSION, state);
    copy(vector, DIMENSION, state + 2 * DIMENSION);
    if (status == KERNEL_OK) status = solve(&carrying, p, state, length, 0, 0, state, 0);
    return deliver(status, state + 2 * DIMENSION, DIMENSION, carried);
}
