/* Finds the pressure: the station's barometer, else that of the file's elevation, else the standard one. */
#ifndef API_TABLE_CHOICE_SITE_H
#define API_TABLE_CHOICE_SITE_H

#include "table/choice/plan.h"

/* That of the preamble, or of a column that does not change. Its number is NaN where there is none. */
reading find_elevation(const survey *table);

/* Sets stream->site for stream->pair.dry, which may be NULL, and adds its doubts. */
obstacle choose_site(const survey *table, stream_plan *stream);

#endif
