/* The weather services' indices of how air feels. */
#ifndef CORE_SOLVE_INDICES_H
#define CORE_SOLVE_INDICES_H

#include "solve/derived.h"

derived_value heat_index_of(const known_air *air);
derived_value humidex_of(const known_air *air);

#endif
