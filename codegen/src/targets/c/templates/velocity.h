/* The metric at x, with g_ab at a*n + b for n = KERNEL_DIMENSION. */
void kernel_metric(const kernel_parameters *p, const double *x, double *metric);

/* The Christoffel symbols at x, with Gamma^a_bc at (a*n + b)*n + c. They are not finite where the metric
   is degenerate. */
void kernel_christoffel(const kernel_parameters *p, const double *x, double *symbols);

/* Sets the first component of a ray's velocity v to the greater one for which g(v, v) is `norm`. */
kernel_status kernel_with_norm(const kernel_parameters *p, double *ray, double norm);

/* Transports a vector in parallel along the geodesic of a ray that has a velocity. */
kernel_status kernel_transport(const kernel_parameters *p, const double *start, double length, const double *vector,
                               double *carried);
