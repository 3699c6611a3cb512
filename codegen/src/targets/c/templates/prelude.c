#include <math.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "the control of the step relies on infinities and NaN: compile this file without -ffast-math"
#endif

#define EPSILON 2.220446049250313e-16
#define MIN_POSITIVE 2.2250738585072014e-308

typedef kernel_parameters Parameters;
typedef kernel_status Status;

/* The equations work in two arrays. The frame holds the values where a step starts, with the state
   first. The terms hold Taylor series: each is named by its first slot, with coefficient k in the kth
   slot from there. Each number in the following structures is a slot of one or the other. */

/* A series that may move only so far in one step: a divisor, or the argument of a steep function. */
typedef struct { int series, margin; } Guard;

/* An expression whose zeros are looked for. Rounding moves its value by EPSILON times its scale. */
typedef struct { int series, value, scale; } Signal;

/* Where abs, min or max changes its branch. The rate is the signal's derivative along the path. */
typedef struct { Signal signal; int rate; } Crease;

/* A variable of the state. Its error in a step of length h is measured against size + reach*h. */
typedef struct { int rate, size, reach; } Variable;

/* How to find the Taylor series of some expressions along a path. */
typedef struct {
    /* Finds what depends on the parameters alone. */
    void (*constants)(const Parameters *p, double *fixed);
    /* Finds the rest of the frame from its inputs. */
    void (*start)(const double *fixed, const double *in, double *out);
    /* Finds coefficient k of each series, and coefficient k + 1 of each variable. */
    void (*recurrences)(const double *fixed, const double *frame, double *terms, int k, double unit);
    int inputs, term_count;
    int guard_count; const Guard *guards;
    int crease_count; const Crease *creases;
} Expansion;

/* A system of differential equations. The first variables are the coordinates. */
typedef struct {
    Expansion expansion;
    int variable_count; const Variable *variables;
    /* The equations hold where these are positive and finite. */
    int regular_count; const int *regular;
    /* These stay zero on a path, unless it goes over a sharp edge. */
    int misfit_count; const int *misfits;
} Flow;

/* Functions of the point that can end a path: an event, or the inequalities of the domain. */
typedef struct {
    Expansion expansion;
    int signal_count; const Signal *signals;
} Watch;
