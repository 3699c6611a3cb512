/* Follows the geodesic from the ray `start` for `length`, backward if that is negative. */
kernel_status CALL_direct(const kernel_parameters *p, const double *start, double length, double *end);

/* The same, but the path stops at the first zero of any of `count` events. A zero at the start does not
   count. With no event, `events` may be null. */
kernel_status CALL_direct_until(const kernel_parameters *p, const double *start, double length,
    const kernel_event *events, int count, double *end, kernel_stop *stop);

/* One Maclaurin step with no error control, up to the term of an order from 1 to KERNEL_STEP_ORDER. */
kernel_status CALL_step(const kernel_parameters *p, const double *start, double length, int order, double *end);
