/* The list of models. */
#include "models/model.h"
#include "numeric/arithmetic.h"

static const model *const models[] = {
    [PSYCHRO_RP1485] = &rp1485_model,
    [PSYCHRO_ASHRAE] = &ashrae_model,
    [PSYCHRO_DEVRES2000] = &devres2000_model,
    [PSYCHRO_SINGH2002] = &singh2002_model,
    [PSYCHRO_ROGDAKIS2014] = &rogdakis2014_model,
    [PSYCHRO_SINGH2019] = &singh2019_model,
};

const model *model_by_id(psychro_model id) {
    return (unsigned)id < COUNT_OF(models) ? models[id] : NULL;
}

const psychro_model_info *psychro_describe_model(psychro_model id) {
    const model *found = model_by_id(id);
    return found ? &found->info : NULL;
}
