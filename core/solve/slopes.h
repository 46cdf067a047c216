/* Linearises the plain formulas by finite differences. */
#ifndef CORE_SOLVE_SLOPES_H
#define CORE_SOLVE_SLOPES_H

#include "estimates/gradients.h"
#include "solve/relations.h"

void slopes_at(const double value[PSYCHRO_PROPERTY_COUNT], bool supercooled, bool bulb_given, slopes *local);

#endif
