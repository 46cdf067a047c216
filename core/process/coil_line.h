/* What kind of coil a cooling step calls for. */
#ifndef CORE_PROCESS_COIL_LINE_H
#define CORE_PROCESS_COIL_LINE_H

#include "process/stage.h"

/* From a finished step: its sensible heat ratio, and its apparatus dew point and bypass factor or its reheat.
 * With reheat the loads are worked out again, since the condensate leaves colder than the outlet. */
void describe_coil(const step_run *run);

#endif
