/* ---- The longest Taylor step that loses no digit ---- */

/* A sound step's slope misses the flow at its end by a few roundings, and by far less than this. */
#define MAX_DEFECT (1024.0 * EPSILON)

/* A defect below this that does not fall steeply with the length is the metric's rounding noise. */
#define MAX_NOISE 1e-5

/* A step that ends past a crease is checked at this share of its length, on its own branch. */
#define BEFORE_CREASE (1.0 - 1.0 / 1024.0)

/* A variable that starts from rest at zero has no size, and is measured by this share of its motion. */
#define SHARE_OF_MOTION (1.0 / 1024.0)

/* A path under way. */
typedef struct {
    const Flow *flow;
    /* Its frame starts with the state. */
    Series series;
    /* The frame at the step's end, and the variables' derivatives in t there. */
    double end[FRAME_SLOTS], slopes[STATE_SLOTS];
    /* The reciprocal of what each variable's error is measured against. */
    double weights[STATE_SLOTS];
    /* The length to cover, and the unit of the series, which has the same sign. */
    double length, unit;
    /* The length before the step, with no sign. */
    double covered;
} Path;

typedef struct {
    /* The length covered when the step ends, and how long it could have been but for a crease. */
    double goal, natural;
    /* It is regular if it starts inside the chart, and taken unless its series overflowed as well. */
    int is_regular, is_taken, crosses;
} Step;

/* The sum, rounded up by enough that it is greater. */
static double just_past(double covered, double step) {
    return (covered + step) * (1.0 + EPSILON) + MIN_POSITIVE;
}

/* Halfway to the goal, or no way at all if no number lies between. */
static double halved(const Path *path, double goal) {
    const double middle = path->covered + 0.5 * (goal - path->covered);
    return middle < goal ? middle : path->covered;
}

/* Taken as a difference, a step is exactly what the length covered gains. */
static double in_units(const Path *path, double goal) { return (goal - path->covered) / fabs(path->unit); }

/* Fills the end's frame and the slopes for a step of t units. */
static void end_at(Path *path, double t) {
    for (int i = 0; i < path->flow->variable_count; i++) {
        path->end[i] = horner(path->series.terms + input(i), ORDER, t, &path->slopes[i]);
    }
    complete(&path->series, path->end);
}

/* Weighs the errors for a step of t units, and gives the step that the last two terms then allow. */
static double weigh(Path *path, double t) {
    const double *frame = path->series.frame;
    double last_but_one = 0.0, last = 0.0;
    for (int i = 0; i < path->flow->variable_count; i++) {
        const Variable *variable = &path->flow->variables[i];
        const double *terms = path->series.terms + input(i);
        const double size = frame[variable->size] + frame[variable->reach] * (t * fabs(path->unit));
        path->weights[i] = 1.0 / greater_of(greater_of(range(terms, 3, t) * SHARE_OF_MOTION, size), MIN_POSITIVE);
        last_but_one += fabs(terms[ORDER - 1]) * path->weights[i];
        last += fabs(terms[ORDER]) * path->weights[i];
    }
    return allowed_by(last_but_one, last, ORDER);
}

static double propose(Path *path) {
    const double first = weigh(path, 1.0);
    if (!(first > 0.0 && first < 0.25)) return first;
    /* After a poor guess, the errors were measured against a step far longer than the real one. */
    const double second = weigh(path, first);
    return second > 0.0 ? second : first;
}

/* Halves a step until the series' slopes meet the equations at its end, and gives that end. Both last
   terms of a series can vanish by symmetry while later ones do not; this shows it. */
static double checked(Path *path, double goal, double share) {
    for (double last_defect = HUGE_VAL;; goal = halved(path, goal), share = 1.0) {
        const double t = in_units(path, goal) * share;
        double defect = 0.0;
        end_at(path, t);
        for (int i = 0; i < path->flow->variable_count; i++) {
            const double miss = path->end[path->flow->variables[i].rate] * path->unit - path->slopes[i];
            defect += fabs(miss) * t * path->weights[i];
        }
        const int is_noise = last_defect < MAX_NOISE && defect > last_defect / 1024.0;
        if (defect <= MAX_DEFECT || is_noise || !(t > 0.0)) return goal;
        last_defect = defect;
    }
}

/* Ends a step just past its first crease, or makes it a hop over one. */
static void mind_creases(Path *path, Step *step) {
    const double reach = step->is_taken ? step->natural : fabs(path->unit);
    const double hop = hop_length(&path->series, path->covered, path->length, reach);
    double t = 1.0;
    if (hop > 0.0) {
        path->unit = copysign(hop, path->length);
        straighten(&path->series, path->flow, path->unit);
        step->natural = hop;
        step->is_taken = step->crosses = 1;
    } else if (step->is_taken) {
        const double whole = in_units(path, step->goal);
        t = up_to_crease(&path->series, ORDER - 1, whole);
        step->crosses = t < whole;
    }
    if (step->crosses) step->goal = lesser_of(just_past(path->covered, t * fabs(path->unit)), fabs(path->length));
}

static Step advance(Path *path, double guess) {
    const Expansion *expansion = &path->flow->expansion;
    Step step = {path->covered, 0.0, 0, 0, 0};
    path->unit = copysign(guess, path->length);
    step.is_regular = expand(&path->series, path->flow, path->unit, ORDER);
    if (!step.is_regular) return step;

    double t = propose(path);
    for (int i = 0; i < expansion->crease_count; i++) {
        t = trusted(&path->series, &expansion->creases[i].signal, ORDER - 1, t);
    }
    step.is_taken = t > 0.0;
    if (step.is_taken) step.goal = lesser_of(path->covered + t * guess, fabs(path->length));
    while (step.goal > path->covered && !keeps_margins(&path->series, ORDER - 1, in_units(path, step.goal))) {
        step.goal = halved(path, step.goal);
    }
    step.natural = step.goal - path->covered;
    mind_creases(path, &step);
    if (!step.is_taken) return step;

    const double goal = checked(path, step.goal, step.crosses ? BEFORE_CREASE : 1.0);
    if (goal != step.goal) {
        step.goal = goal;
        step.natural = goal - path->covered;
        step.crosses = 0;
    }
    return step;
}
