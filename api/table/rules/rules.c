#include "table/rules/rules.h"

#define AS_NAME(name, reason) [name] = #name,
#define AS_REASON(name, reason) [name] = (reason),

const char *const rule_names[RULE_COUNT] = {EACH_RULE(AS_NAME)};
const char *const rule_reasons[RULE_COUNT] = {EACH_RULE(AS_REASON)};

rule switched_off_rule = NO_RULE;
