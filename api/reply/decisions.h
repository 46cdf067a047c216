/* The warnings that come with an economizer's control and with a zone, wherever one is used. */
#ifndef API_REPLY_DECISIONS_H
#define API_REPLY_DECISIONS_H

#include "request/high_limits.h"
#include "request/zones.h"

/* Items of a "warnings" array. */
void write_climate_warnings(buffer *out, const high_limits *setting);
void write_zone_warnings(buffer *out, const psychro_zone *zone, double altitude,
                         const psychro_occupant *occupant);
void write_weather_warning(buffer *out, const psychro_zone *zone,
                           bool inch_pound); /* it is beyond an adaptive zone's range */
void write_comfort_warning(buffer *out, bool outside_standard);

/* Members of "assumed": what was not given of the occupant. */
void write_assumed_occupant(buffer *out, const zone_questions *questions, const air_options *options);

#endif
