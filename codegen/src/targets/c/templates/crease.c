/* ---- Creases ----

   A step's series are those of one branch. The step ends a few roundings past the crease, so the next
   one finds itself on the other. */

/* A velocity that changes by more than this share at a crease has met a jump of the metric. */
#define MAX_JUMP 1e-6

/* A path that seems farther than this share of a step beyond a crease only runs along it. */
#define MAX_OVERSHOOT 1e-9

/* A hop is about this many roundings long. */
#define HOP (64.0 * EPSILON)

/* The least and the greatest hop, as shares of the path's length and of the length covered. */
#define LEAST_HOP 1e-24
#define GREATEST_HOP 1e-11

/* As much of the step t as comes before any crease. */
static double up_to_crease(const Series *series, int order, double t) {
    for (int i = 0; i < series->expansion->crease_count; i++) {
        const Signal *signal = &series->expansion->creases[i].signal;
        const double value = series->frame[signal->value];
        if (range(series->terms + signal->series, order, t) >= fabs(value) * (1.0 - NOISE)) {
            Polynomial polynomial;
            restrict_signal(series, signal, order, t, &polynomial);
            t *= lesser_of(crossing(&polynomial, value), 1.0);
        }
    }
    return t;
}

/* The length of a hop, or 0 if none is needed.

   The series of a power such as abs(x)^2.5 converge only up to the crease, so the steps toward it shrink
   without end. Once they are a few roundings long, a straight hop gets across. */
static double hop_length(const Series *series, double covered, double length, double step) {
    const double least = lesser_of(fabs(length), 1.0) * LEAST_HOP + covered * HOP;
    const double greatest = greater_of(covered, fabs(length) * 1e-3) * GREATEST_HOP;
    double hop = 0.0;
    for (int i = 0; i < series->expansion->crease_count; i++) {
        const Crease *crease = &series->expansion->creases[i];
        const double per_rate = 1.0 / fabs(series->frame[crease->rate]);
        const double blur = least + lesser_of(series->frame[crease->signal.scale] * per_rate * HOP, greatest);
        const double distance = fabs(series->frame[crease->signal.value]) * per_rate;
        if (step <= blur && !(distance > blur)) hop = greater_of(2.0 * blur, hop);
    }
    return hop;
}

/* Makes the series of a flow a straight line. */
static void straighten(Series *series, const Flow *flow, double unit) {
    for (int i = 0; i < flow->variable_count; i++) {
        series->terms[input(i) + 1] = series->frame[flow->variables[i].rate] * unit;
        fill(0.0, ORDER - 1, series->terms + input(i) + 2);
    }
}

/* Takes a path over a crease, or gives 0 if the metric jumps there. `past` is the frame just past it, and
   `slopes` are the variables' derivatives in t before it. */
static int cross(const Flow *flow, double *past, const double *slopes, double unit) {
    double overshoot = HUGE_VAL;
    for (int i = 0; i < DIMENSION; i++) {
        const Variable *variable = &flow->variables[i];
        if (!(fabs(past[variable->rate] - slopes[i] / unit) <= MAX_JUMP * past[variable->reach])) return 0;
    }
    for (int i = 0; i < flow->misfit_count; i++) {
        if (fabs(past[flow->misfits[i]]) > MAX_JUMP) return 0;
    }
    for (int i = 0; i < flow->expansion.crease_count; i++) {
        const Crease *crease = &flow->expansion.creases[i];
        const double beyond = past[crease->signal.value] / past[crease->rate];
        if (fabs(beyond) < fabs(overshoot)) overshoot = beyond;
    }
    if (fabs(overshoot) > MAX_OVERSHOOT * fabs(unit)) return 1;
    /* The step kept the old rates for the few roundings beyond the crease. Over many creases that would add up. */
    for (int i = DIMENSION; i < flow->variable_count; i++) {
        past[i] += overshoot * (past[flow->variables[i].rate] - slopes[i] / unit);
    }
    return 1;
}
