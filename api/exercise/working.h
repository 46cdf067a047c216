/* The worked solution of a practice problem. */
#ifndef API_EXERCISE_WORKING_H
#define API_EXERCISE_WORKING_H

#include "exercise/problems.h"

/* The items of the working. */
void write_exercise_working(buffer *out, const exercise *made, const air_options *options);

#endif
