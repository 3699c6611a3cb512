/* ---- The series of one step, and how far they can be trusted ----

   They are in powers of t = s/unit, where the unit is a guess at the step. So they neither overflow nor
   underflow, whatever the size of the surface. */

/* The first term that a step leaves out is about this, relative to the variable. */
#define TOLERANCE (EPSILON / 4.0)

/* A step is at most 2 to this power times its unit, so that no term that matters has underflowed. */
#define MAX_GROWTH_LOG2 10.0

typedef struct {
    const Expansion *expansion;
    double fixed[CONSTANT_SLOTS], frame[FRAME_SLOTS], terms[TERM_SLOTS];
} Series;

/* Unlike fmax and fmin, these give b if either is NaN. */
static double greater_of(double a, double b) { return a > b ? a : b; }
static double lesser_of(double a, double b) { return a < b ? a : b; }

static void copy(const double *from, int count, double *to) {
    for (int i = 0; i < count; i++) to[i] = from[i];
}

static void fill(double value, int count, double *to) {
    for (int i = 0; i < count; i++) to[i] = value;
}

static int are_finite(const double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (!isfinite(values[i])) return 0;
    }
    return 1;
}

/* The series of input i. */
static int input(int i) { return i * (ORDER + 1); }

/* A series that no recurrence writes must be zero. */
static void prepare(Series *series, const Expansion *expansion, const Parameters *p) {
    series->expansion = expansion;
    expansion->constants(p, series->fixed);
    fill(0.0, expansion->term_count, series->terms);
}

/* Fills a frame from its inputs. */
static void complete(const Series *series, double *frame) {
    series->expansion->start(series->fixed, frame, frame + series->expansion->inputs);
}

static void recur(Series *series, double unit, int last) {
    for (int k = 1; k <= last; k++) {
        series->expansion->recurrences(series->fixed, series->frame, series->terms, k, unit);
    }
}

/* Finds the series of a flow from the state in the frame, and says whether its equations hold there. */
static int expand(Series *series, const Flow *flow, double unit, int order) {
    double total = 0.0;
    complete(series, series->frame);
    for (int i = 0; i < flow->variable_count; i++) {
        const double rate = series->frame[flow->variables[i].rate];
        series->terms[input(i)] = series->frame[i];
        series->terms[input(i) + 1] = rate * unit;
        total += fabs(rate);
    }
    recur(series, unit, order - 1);
    for (int i = 0; i < flow->regular_count; i++) {
        const double value = series->frame[flow->regular[i]];
        if (!(value > 0.0 && isfinite(value))) return 0;
    }
    return isfinite(total);
}

/* A polynomial at t, and its derivative. */
static double horner(const double *terms, int degree, double t, double *derivative) {
    double value = 0.0, slope = 0.0;
    for (int k = degree; k >= 0; k--) {
        slope = slope * t + value;
        value = value * t + terms[k];
    }
    *derivative = slope;
    return value;
}

/* How far a series can move, anywhere in the complex disc of radius t. */
static double range(const double *terms, int degree, double t) {
    double sum = 0.0;
    for (int k = degree; k > 0; k--) sum = sum * t + fabs(terms[k]);
    return sum * t;
}

/* Whether no guard can move past its margin within t. */
static int keeps_margins(const Series *series, int order, double t) {
    for (int i = 0; i < series->expansion->guard_count; i++) {
        const Guard *guard = &series->expansion->guards[i];
        if (!(range(series->terms + guard->series, order, t) <= series->frame[guard->margin])) return 0;
    }
    return 1;
}

/* The step that the last two terms of a series allow, given relative to its size (after Jorba and Zou,
   2005); 0 if they have overflowed. Each gives a radius of convergence, and so the first term left out. */
static double allowed_by(double last_but_one, double last, int order) {
    if (!isfinite(last_but_one + last)) return 0.0;
    const double shrinkage =
        greater_of(log2(last_but_one + MIN_POSITIVE) / (order - 1), log2(last + MIN_POSITIVE) / order);
    return exp2(lesser_of(log2(TOLERANCE) / (order + 1) - shrinkage, MAX_GROWTH_LOG2));
}

/* As much of t as the series of a signal holds for. */
static double trusted(const Series *series, const Signal *signal, int order, double t) {
    const double *terms = series->terms + signal->series;
    const double size = fabs(series->frame[signal->value]) + series->frame[signal->scale];
    /* The signal's size depends on the step, so a step that has shrunk is judged again. */
    for (int pass = 0; pass < 2; pass++) {
        const double weight = 1.0 / greater_of(size + range(terms, 3, t), MIN_POSITIVE);
        /* An eighth more than the flow's own rule spares a signal that is one of its variables. */
        t = lesser_of(1.125 * allowed_by(fabs(terms[order - 1]) * weight, fabs(terms[order]) * weight, order), t);
    }
    return t;
}
