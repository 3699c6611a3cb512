/* ---- The first zero of a signal within a step, found on its polynomial ---- */

/* A signal is taken to be uncertain by this share of its size. */
#define NOISE (4.0 * EPSILON)

/* A signal that is exactly zero, as on a plane of symmetry, must get this far from it to have crossed. */
#define LEAST_NOISE 1e-150

/* Only a zero of high multiplicity is approached this slowly, and by then it is within the noise. */
#define MAX_ADVANCES 200000

/* In place of a share of the step, which is from 0 to 1. */
#define NOWHERE 2.0

/* A signal over one step, on the interval from 0 to 1. */
typedef struct {
    double terms[ORDER + 1], noise;
    int degree;
} Polynomial;

static void restrict_signal(const Series *series, const Signal *signal, int degree, double t, Polynomial *to) {
    double power = 1.0;
    to->terms[0] = series->frame[signal->value];
    for (int k = 1; k <= degree; k++) {
        const double term = series->terms[signal->series + k];
        power *= t;
        /* The power may overflow where the series has ended. */
        to->terms[k] = term == 0.0 ? 0.0 : term * power;
    }
    to->noise = NOISE * (fabs(to->terms[0]) + series->frame[signal->scale]) + LEAST_NOISE;
    to->degree = degree;
}

/* The first place where a polynomial is not positive, or has a minimum within `touch`.

   It advances as far as a parabola that lies below the polynomial stays positive. So it never steps
   over a zero, and nears a simple one as fast as Newton's method. */
static double first_zero(const double *terms, int degree, double touch) {
    double size = MIN_POSITIVE, bending = 0.0, x = 0.0;
    int was_falling = 0;
    for (int k = 0; k <= degree; k++) {
        size = greater_of(fabs(terms[k]), size);
        bending += k * (k - 1) * fabs(terms[k]);
    }
    /* Scaled, so that the squares below neither overflow nor underflow. */
    bending /= size;
    for (long advances = 0; advances < MAX_ADVANCES; advances++) {
        double slope, value = horner(terms, degree, x, &slope);
        if (value <= 0.0 || (value <= touch && slope >= 0.0 && was_falling)) break;
        value /= size;
        slope /= size;
        const double root = sqrt(slope * slope + 2.0 * bending * value);
        const double next = x + (slope < 0.0 ? 2.0 * value / (root - slope) : (root + slope) / bending);
        if (!(next <= 1.0)) return NOWHERE;
        if (next == x) break;
        x = next;
        was_falling = slope < 0.0;
    }
    return x;
}

/* Where the signal has clearly left the side that has the sign of `side`. */
static double crossing(Polynomial *signal, double side) {
    for (int k = 0; k <= signal->degree; k++) signal->terms[k] *= copysign(1.0, side);
    signal->terms[0] += signal->noise;
    return first_zero(signal->terms, signal->degree, 0.0);
}

/* Where the signal first reaches or touches zero. `side` is the sign that it has had so far. That is 0
   while it has been zero since the path's start, which does not count. */
static double meeting(Polynomial *signal, double *side) {
    int first = 0;
    if (*side == 0.0) {
        /* A zero at the start is divided out. */
        while (first <= signal->degree && !(fabs(signal->terms[first]) > signal->noise)) first++;
        if (first > signal->degree) return NOWHERE;
        *side = copysign(1.0, signal->terms[first]);
    }
    for (int k = first; k <= signal->degree; k++) signal->terms[k] *= *side;
    return first_zero(signal->terms + first, signal->degree - first, signal->noise);
}
