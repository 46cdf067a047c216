#include "summary/questions.h"

#include <math.h>

enum { RETURN, INTERVAL, GAP, FORMAT };
static const param_spec specs[] = {
    {.name = "return",
     .kind = PARAM_NESTED,
     .schema = "Air",
     .members = air_groups,
     .description = "For a differential control: the return air, the same at all times."},
    {.name = "interval_minutes",
     .measures = &index_quantity,
     .description =
         "The time from row to row, in place of the file's own times. Default 60, for a file that has none."},
    {.name = "gap_minutes",
     .measures = &index_quantity,
     .description =
         "A longer wait for the next reading is a gap in the record. Default: from the file's intervals."},
    {.name = "format", .kind = PARAM_CHOICE, .choices = "json", .description = "The only one."},
};
const param_group summary_group = GROUP_OF(specs);

static bool read_minutes(const params *args, size_t index, double *seconds) {
    double minutes = NAN;
    if (!param_si(find_param(args, &summary_group, index), false, &minutes, args->refusal)) {
        return false;
    }
    *seconds = 60 * minutes;
    return isnan(minutes) || (minutes >= 1e-5 && minutes <= 1e6) ||
           fail(args->refusal, PROBLEM_INVALID_VALUE, specs[index].name,
                "Give minutes above 0 and under a million, such as 15 or 0.5.");
}

bool read_summary_questions(const params *args, air_options *options, summary_questions *questions) {
    int format = 0;
    if (!read_zones(args, zone_list_group.specs, args, options, &questions->zones) ||
        !read_high_limits(args, options, &questions->economizer) ||
        !read_minutes(args, INTERVAL, &questions->interval) || !read_minutes(args, GAP, &questions->gap) ||
        !param_choice(find_param(args, &summary_group, FORMAT), &format, args->refusal)) {
        return false;
    }
    want_also(bounded_properties(&questions->zones), options);
    questions->return_air = find_param(args, &summary_group, RETURN);
    const bool is_differential = questions->economizer.count > 0 && !is_fixed(questions->economizer.limits);
    return is_differential == (questions->return_air != NULL) ||
           fail(args->refusal, PROBLEM_WRONG_INPUT_COUNT, specs[RETURN].name, "%s",
                is_differential ? "A differential control compares with the return air. Give it, as in "
                                  "return.t=24&return.rh=50."
                                : "Only a differential control has a use for the return air. Leave it out.");
}
