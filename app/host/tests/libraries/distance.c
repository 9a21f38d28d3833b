/* The neighbour that parity.c needs. */
#include "gf_api.h"

#ifndef DISTANCE
#define DISTANCE 2
#endif

GF_EXPORT uint32_t distance(void) { return DISTANCE; }
