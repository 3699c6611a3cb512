/* ---- Paths of any length ---- */

/* What the unit is multiplied by when the series overflow. */
#define RETREAT (1.0 / 4294967296.0)

/* The most steps on one path: tens of thousands of turns round a closed surface. */
#define MAX_STEPS 1e6

/* A path's pace is judged each time that it has taken this many more steps. */
#define ROUND 256

/* After TRIAL_STEPS, a path is refused if its pace so far would need HOPELESS times MAX_STEPS. */
#define TRIAL_STEPS 1e4
#define HOPELESS 100.0

/* A path that would need this many times MAX_STEPS is refused sooner, once its step length has settled. */
#define ABSURD 1e12

/* A path is stuck if, in this many rounds on end, it has gained less than CRAWL of its length so far, at
   a pace that would never take it to its end. Passing close to a pole takes fewer. */
#define CRAWLING_ROUNDS 3
#define CRAWL 1e-5

typedef struct {
    int rounds, crawling_rounds;
    /* The length covered when the last round ended. */
    double covered;
} Pace;

/* Ends a round. With events, a path may end long before its length. */
static Status judge(Pace *pace, const Path *path, int has_events) {
    const double covered = path->covered, length = fabs(path->length), gained = covered - pace->covered;
    const int is_endless = (length - covered) * ROUND > gained * MAX_STEPS;
    pace->crawling_rounds = gained <= CRAWL * covered && is_endless ? pace->crawling_rounds + 1 : 0;
    pace->rounds++;
    pace->covered = covered;
    if (pace->crawling_rounds >= CRAWLING_ROUNDS) return KERNEL_SINGULAR;
    const double steps = (double)pace->rounds * ROUND;
    const double excess = has_events ? 0.0 : length / covered * steps / MAX_STEPS;
    const int is_steady = pace->rounds > 1 && gained * pace->rounds < 1.5 * covered;
    const int is_hopeless = (steps > TRIAL_STEPS && excess > HOPELESS) || (is_steady && excess > ABSURD);
    return steps >= MAX_STEPS || is_hopeless ? KERNEL_TOO_LONG : KERNEL_OK;
}

/* Whether a step moves the point by no more than its rounding, whatever becomes of the direction. */
static int stays_put(const Path *path) {
    double motion = 0.0;
    for (int i = 0; i < DIMENSION; i++) {
        const double start = path->series.frame[i];
        if (!(fabs(path->end[i] - start) <= fabs(start) * EPSILON)) return 0;
        motion += fabs(path->slopes[i]);
    }
    /* A point with no velocity is at rest, not stuck. */
    return motion > 0.0;
}

static Status follow(Path *path, Lookout *lookout, kernel_event *event) {
    Pace pace = {0, 0, 0.0};
    double guess = greater_of(fabs(path->length), MIN_POSITIVE);
    for (long steps = 1;; steps++) {
        Step step = advance(path, guess);
        if (!step.is_regular) return path->covered == 0.0 ? KERNEL_OUTSIDE_CHART : KERNEL_SINGULAR;
        /* The guards shorten the steps without end as a path nears a singular point. */
        guess = step.is_taken ? step.natural : guess * RETREAT;
        const int is_frozen = step.is_taken && !step.crosses && stays_put(path);
        const int is_stalled = is_frozen || guess < step.goal * EPSILON + MIN_POSITIVE;
        if (step.is_taken) {
            const Verdict verdict = settle_end(path, lookout, &step);
            path->covered = step.goal;
            copy(path->end, path->flow->variable_count, path->series.frame);
            if (verdict.ends) {
                if (verdict.status == KERNEL_OK) *event = verdict.event;
                return verdict.status;
            }
            if (path->covered == fabs(path->length)) return KERNEL_OK;
        }
        if (is_stalled) return KERNEL_SINGULAR;
        const Status status = steps % ROUND == 0 ? judge(&pace, path, lookout->event_count > 0) : KERNEL_OK;
        if (status != KERNEL_OK) return status;
    }
}
