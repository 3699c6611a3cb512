/* ---- Events and the domain ----

   A watch finds the series of its signals from those of the coordinates, after the step has been chosen. */

/* A signal's series shorten the step to no less than this share. Nearer to a singular point of the
   signal, such as r = 0 for a radius r, its sign at the next step is all that is looked at. */
#define LEAST_SHARE (1.0 / 1073741824.0)

/* Zeros that are within this share of a step of each other are at the same place. */
#define TIE (16.0 * EPSILON)

/* What may end a path early. */
typedef struct {
    const Parameters *parameters;
    /* It is null if the path may go anywhere. */
    const Watch *domain;
    const kernel_event *events;
    int event_count;
    /* The sign that each of the file's events has had so far. */
    double sides[EVENT_SLOTS];
} Lookout;

/* How much of a step the watches leave, in units, and whether and why the path ends there. */
typedef struct {
    double t, least;
    int ends;
    Status status;
    kernel_event event;
} Verdict;

/* As much of the step as the series of a watch hold for. */
static double watchable(const Watch *watch, const Series *series, const Verdict *verdict) {
    double t = verdict->t;
    for (int i = 0; i < watch->signal_count; i++) t = trusted(series, &watch->signals[i], ORDER, t);
    for (int i = 0; i < watch->expansion.crease_count; i++) {
        t = trusted(series, &watch->expansion.creases[i].signal, ORDER, t);
    }
    return t;
}

/* Shortens the step as one watch needs. The watch of no event is the domain. */
static void examine(const Path *path, Lookout *lookout, const Watch *watch, kernel_event event, Verdict *verdict) {
    Series series;
    prepare(&series, &watch->expansion, lookout->parameters);
    copy(path->series.frame, DIMENSION, series.frame);
    copy(path->series.terms, input(DIMENSION), series.terms);
    complete(&series, series.frame);
    recur(&series, path->unit, ORDER);

    const double before = verdict->t;
    double seen = watchable(watch, &series, verdict);
    const int degree = seen >= verdict->least ? (int)ORDER : 0;
    while (seen > 0.5 * verdict->least && !keeps_margins(&series, ORDER, seen)) seen *= 0.5;
    verdict->t = lesser_of(greater_of(seen, verdict->least), before);
    if (degree > 0) verdict->t = up_to_crease(&series, ORDER, verdict->t);
    if (verdict->t < before) verdict->ends = 0;

    for (int i = 0; i < watch->signal_count; i++) {
        const Signal *signal = &watch->signals[i];
        const double value = series.frame[signal->value], noise = series.frame[signal->scale] * NOISE;
        double inside = 1.0, *side = event == KERNEL_NO_EVENT ? &inside : &lookout->sides[event];
        if (value * *side > range(series.terms + signal->series, degree, verdict->t) * (1.0 + NOISE) + noise) continue;

        Polynomial polynomial;
        double share = 0.0;
        restrict_signal(&series, signal, degree, verdict->t, &polynomial);
        if (isfinite(value)) share = event == KERNEL_NO_EVENT ? crossing(&polynomial, 1.0) : meeting(&polynomial, side);
        /* Of two that end a path at the same place, the earlier in the list counts. */
        if (share == NOWHERE || (verdict->ends && (share >= 1.0 - TIE || verdict->t == 0.0))) continue;
        verdict->t *= share;
        verdict->ends = 1;
        verdict->event = event;
        if (event != KERNEL_NO_EVENT) {
            verdict->status = isfinite(value) ? KERNEL_OK : KERNEL_UNDEFINED_EVENT;
        } else {
            const int has_moved = path->covered + verdict->t * fabs(path->unit) > 0.0;
            verdict->status = has_moved ? KERNEL_LEFT_DOMAIN : KERNEL_OUTSIDE_DOMAIN;
        }
    }
}

/* Shortens a step that was taken as all the watches need, and fills its end. */
static Verdict settle_end(Path *path, Lookout *lookout, Step *step) {
    const double whole = in_units(path, step->goal), unit = fabs(path->unit);
    Verdict verdict = {whole, whole * LEAST_SHARE, 0, KERNEL_OK, KERNEL_NO_EVENT};
    if (path->covered == 0.0) fill(0.0, EVENT_SLOTS, lookout->sides);
    for (int i = 0; i < lookout->event_count; i++) {
        examine(path, lookout, event_watches[lookout->events[i]], lookout->events[i], &verdict);
    }
    /* The domain is last, so that an event on its very edge is met first. */
    if (lookout->domain) examine(path, lookout, lookout->domain, KERNEL_NO_EVENT, &verdict);

    const int is_cut = verdict.t < whole;
    if (is_cut) {
        const double cut = verdict.ends ? path->covered + verdict.t * unit : just_past(path->covered, verdict.t * unit);
        step->goal = lesser_of(cut, step->goal);
    }
    if (is_cut || step->crosses) end_at(path, verdict.ends ? verdict.t : in_units(path, step->goal));
    if (step->crosses && !is_cut && !verdict.ends && !cross(path->flow, path->end, path->slopes, path->unit)) {
        verdict.ends = 1;
        verdict.status = KERNEL_METRIC_JUMPS;
    }
    return verdict;
}
