/* ---- ln |Gamma| and its derivatives. C has none of these but lgamma, which writes a global. ---- */

/* From this argument on, Stirling's series reaches rounding level with the terms of `bernoulli`. */
#define FAR 10

/* The sum over k from 1 of B_2k/(2k)! * w^(2k - 2) * (order + 2k - 2)!/order!. */
static double stirling_tail(double w, int order) {
    double sum = 0.0;
    for (int k = (int)(sizeof bernoulli / sizeof bernoulli[0]) - 1; k >= 0; k--) {
        const double m = order + 2.0 * k;
        sum = w * w * ((m + 1.0) * (m + 2.0)) * sum + bernoulli[k];
    }
    return sum;
}

/* ln |Gamma(x)| from -1/2 on. */
static double right_log_gamma(double x) {
    if (!(x > FAR)) return log(fabs(tgamma(x)));
    return (x - 0.5) * (log(x) - 1.0) + (stirling_tail(1.0 / x, 0) / x + 0.5 * (log(8.0 * atan(1.0)) - 1.0));
}

/* Its derivative of order n + 1: n! times the sum of (x + k)^(-n - 1), with a sign. Stirling's series
   gives the far terms. */
static double right_polygamma(int n, double x) {
    const double w = 1.0 / (x + FAR), integral = n == 0 ? -log(x + FAR) : 1.0 / n;
    double sum = (integral + w * (0.5 + w * (n + 1) * stirling_tail(w, n + 1))) / pow(x + FAR, n), factor = -1.0;
    for (int k = FAR - 1; k >= 0; k--) sum += 1.0 / pow(x + k, n + 1);
    for (int k = 1; k <= n; k++) factor *= -k;
    return factor * sum;
}

/* The derivative of ln |Gamma(x)| of any order from 0. */
static double log_gamma(int order, double x) {
    if (!(x < -0.5)) return order == 0 ? right_log_gamma(x) : right_polygamma(order - 1, x);
    /* |Gamma(x) * Gamma(1 - x)| has the period 1, so it is the same at x less a whole number. */
    const double t = x - round(x), mirrored = log_gamma(order, 1.0 - t) - log_gamma(order, 1.0 - x);
    return log_gamma(order, t) + (order % 2 == 0 ? mirrored : -mirrored);
}
