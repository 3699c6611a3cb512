kernel_status CALL_direct(const kernel_parameters *p, const double *start, double length, double *end) {
    return solve(&SPACE, p, start, length, 0, 0, end, 0);
}

kernel_status CALL_direct_until(const kernel_parameters *p, const double *start, double length,
    const kernel_event *events, int count, double *end, kernel_stop *stop) {
    return solve(&SPACE, p, start, length, events, count, end, stop);
}

kernel_status CALL_step(const kernel_parameters *p, const double *start, double length, int order, double *end) {
    return maclaurin(&SPACE, p, start, length, order, end);
}
