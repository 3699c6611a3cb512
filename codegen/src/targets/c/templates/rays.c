/* ---- The direct problem on rays as the caller gives them ---- */

/* A flow, and how a ray becomes its state and a state a ray again. A null pointer changes nothing. */
typedef struct {
    const Flow *flow;
    Status (*enter)(const Parameters *p, double *state);
    Status (*leave)(const Parameters *p, double *state);
    /* Whether its paths are held to the domain. */
    int is_bounded;
} Space;

static Status check_point(const Parameters *p, const double *x) {
    return has_finite_values(p) && are_finite(x, DIMENSION) ? KERNEL_OK : KERNEL_NOT_FINITE;
}

static Status begin(const Space *space, const Parameters *p, const double *ray, double length, Series *series) {
    const int width = space->flow->variable_count;
    if (check_point(p, ray) != KERNEL_OK || !are_finite(ray, width) || !isfinite(length)) return KERNEL_NOT_FINITE;
    prepare(series, &space->flow->expansion, p);
    copy(ray, width, series->frame);
    return space->enter ? space->enter(p, series->frame) : KERNEL_OK;
}

/* Gives the caller some values, or NaN in their place after a failure. */
static Status deliver(Status status, const double *values, int count, double *to) {
    for (int i = 0; i < count; i++) to[i] = status == KERNEL_OK ? values[i] : (double)NAN;
    return status;
}

static Status finish(const Space *space, const Parameters *p, Status status, double *state, double *end) {
    if (status == KERNEL_OK && space->leave) status = space->leave(p, state);
    return deliver(status, state, space->flow->variable_count, end);
}

static Status solve(const Space *space, const Parameters *p, const double *start, double length,
                    const kernel_event *events, int count, double *end, kernel_stop *stop) {
    Path path;
    Lookout lookout = {p, space->is_bounded ? domain_watch : 0, events, count, {0.0}};
    kernel_event event = KERNEL_NO_EVENT;
    Status status = begin(space, p, start, length, &path.series);
    for (int i = 0; i < count; i++) {
        if ((int)events[i] < 0 || (int)events[i] >= (int)KNOWN_EVENTS) status = KERNEL_UNKNOWN_EVENT;
    }
    path.flow = space->flow;
    path.length = length;
    path.covered = 0.0;
    if (status == KERNEL_OK) status = follow(&path, &lookout, &event);
    if (stop) {
        stop->length = copysign(path.covered, length);
        stop->event = event;
    }
    return finish(space, p, status, path.series.frame, end);
}

static Status maclaurin(const Space *space, const Parameters *p, const double *start, double length, int order,
                        double *end) {
    Series series;
    Status status = order < 1 || order > ORDER ? KERNEL_NO_SUCH_ORDER : begin(space, p, start, length, &series);
    if (status == KERNEL_OK && !expand(&series, space->flow, length, order)) status = KERNEL_OUTSIDE_CHART;
    for (int i = 0; status == KERNEL_OK && i < space->flow->variable_count; i++) {
        double slope;
        series.frame[i] = horner(series.terms + input(i), order, 1.0, &slope);
        if (!isfinite(series.frame[i])) status = KERNEL_TERMS_OVERFLOW;
    }
    return finish(space, p, status, series.frame, end);
}
