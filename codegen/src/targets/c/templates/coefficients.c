kernel_status kernel_coefficients(const kernel_parameters *p, const double *x, double *coefficients) {
    double point[DIMENSION];
    copy(x, DIMENSION, point);
    Status status = check_point(p, point);
    if (status == KERNEL_OK) status = place(p, point);
    if (status == KERNEL_OK) {
        closed_forms_at(p, point, coefficients);
        /* The first is 1/sqrt(E), which vanishes where the metric is infinite. */
        if (coefficients[0] == 0.0 || !are_finite(coefficients, KERNEL_COEFFICIENT_COUNT)) status = KERNEL_OUTSIDE_CHART;
    }
    return deliver(status, coefficients, KERNEL_COEFFICIENT_COUNT, coefficients);
}
