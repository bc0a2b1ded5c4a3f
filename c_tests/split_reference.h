/* The split order by plain recursion over whole lists. Shares no code with the library. */
#ifndef SPLIT_REFERENCE_H
#define SPLIT_REFERENCE_H

#include <stdbool.h>

#include "reference.h"

/* A bound that excludes nothing. */
enum { NO_BOUND = 1000 };

/* For binary trees, `degree` is ignored. */
reference_listing split_reference_list(int vertices, bool binary, int height, int degree);

#endif
