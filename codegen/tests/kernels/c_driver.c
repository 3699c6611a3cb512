/* Makes one call of a kernel for each line of its input, and prints the status and the results.
   NAME(x) and CAPITAL(x) give the kernel's own names, and HEADER its header. */

#include <stdio.h>
#include <string.h>

#include HEADER

enum { N = CAPITAL(DIMENSION), WIDTH = CAPITAL(RAY_SIZE) };

static double in[64], out[2000];

/* `in` has a ray, a length, and then an order or the events. */
#define CALLS(prefix, direct, direct_until, step, width)                                             \
    if (!strcmp(call, prefix "direct")) return *size = width, NAME(direct)(p, in, in[width], out);   \
    if (!strcmp(call, prefix "step")) return *size = width, NAME(step)(p, in, in[width], (int)in[width + 1], out); \
    if (!strcmp(call, prefix "until")) {                                                             \
        NAME(event) events[8] = {CAPITAL(NO_EVENT)};                                                 \
        NAME(stop) stop;                                                                             \
        for (int i = width + 1; i < count; i++) events[i - width - 1] = (NAME(event))(int)in[i];     \
        const NAME(status) status = NAME(direct_until)(p, in, in[width], events, count - width - 1, out, &stop); \
        out[width] = stop.length;                                                                    \
        out[width + 1] = stop.event;                                                                 \
        return *size = width + 2, status;                                                            \
    }

static NAME(status) make(const char *call, const NAME(parameters) *p, int count, int *size) {
    CALLS("", direct, direct_until, step, WIDTH)
#if defined(DIRECTIONS) && defined(VELOCITIES)
    CALLS("velocity_", velocity_direct, velocity_direct_until, velocity_step, 2 * N)
#endif
#ifdef DIRECTIONS
    if (!strcmp(call, "coefficients")) return *size = CAPITAL(COEFFICIENT_COUNT), NAME(coefficients)(p, in, out);
#endif
#ifdef VELOCITIES
    if (!strcmp(call, "metric")) return *size = N * N, NAME(metric)(p, in, out), CAPITAL(OK);
    if (!strcmp(call, "christoffel")) return *size = N * N * N, NAME(christoffel)(p, in, out), CAPITAL(OK);
    if (!strcmp(call, "transport")) return *size = N, NAME(transport)(p, in, in[3 * N], in + 2 * N, out);
    if (!strcmp(call, "norm")) {
        memcpy(out, in, sizeof in);
        return *size = 2 * N, NAME(with_norm)(p, out, in[2 * N]);
    }
#endif
    return *size = 0, CAPITAL(OK);
}

int main(void) {
    char call[32];
    int count, size;
    while (scanf("%31s %d", call, &count) == 2) {
        for (int i = 0; i < count; i++) {
            if (scanf("%lf", &in[i]) != 1) return 1;
        }
        printf("%s |", NAME(message)(make(call, &NAME(defaults), count, &size)));
        for (int i = 0; i < size; i++) printf(" %.17g", out[i]);
        printf("\n");
    }
    return 0;
}
