/* Makes allocations and thread creations fail on demand, and sees what is never given back. */
#ifndef RASTRUM_TESTS_FAULTS_FAULTS_H
#define RASTRUM_TESTS_FAULTS_FAULTS_H

#include <rastrum/framebuffer.h>

/* Does some work from start to finish, releases all that it took, and sums up its result. */
typedef rst_status fault_job(const void *input, uint64_t *hash, rst_error *error);

/* Runs the job again and again, failing each of its requests in turn: first that one alone, then
 * all from that one on. Every run must leak nothing, and give either the proper result or an error
 * that owns up to the cause. */
void assert_survives_faults(const char *name, fault_job *job, const void *input);

/* How many allocations and threads have been asked for since the present run began. */
long faults_requests(void);

/* How many of them have not been given back. */
long faults_held(void);

void hash_image(const rst_image *image, uint64_t *hash);

#endif
