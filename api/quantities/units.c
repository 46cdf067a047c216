#include "quantities/units.h"

#include "psychro/common.h"

#include <stdio.h>

/* Exact by definition. The Btu is the International Table one. */
#define POUND 0.45359237
#define FOOT 0.3048
#define CUBIC_FOOT (FOOT * FOOT * FOOT)
#define GRAVITY 9.80665
#define PSI (POUND * GRAVITY / (0.0254 * 0.0254))
#define MM_HG 133.322387415
#define BTU_PER_POUND 2326.0
#define BTU (BTU_PER_POUND * POUND)
#define GALLON 3.785411784e-3

#define ATMOSPHERE PSYCHRO_STANDARD_PRESSURE

const char *const dimension_names[DIM_COUNT] = {"temperature",
                                                "pressure",
                                                "mass ratio",
                                                "fraction",
                                                "specific energy",
                                                "specific entropy",
                                                "specific volume",
                                                "density",
                                                "length",
                                                "power",
                                                "mass flow",
                                                "volume flow",
                                                "standard volume flow",
                                                "mass",
                                                "volume",
                                                "energy",
                                                "speed"};

/* The units that replies use come first, in this order. */
enum {
    CELSIUS,
    FAHRENHEIT,
    KELVIN,
    DELTA_F,
    PASCAL,
    PSIA,
    KG_KG,
    LB_LB,
    PERCENT,
    ONE,
    KJ_KG,
    BTU_LB,
    KJ_KG_K,
    BTU_LB_R,
    M3_KG,
    FT3_LB,
    KG_M3,
    LB_FT3,
    G_M3,
    GR_FT3,
    METRE,
    FEET,
    KILOWATT,
    BTU_H,
    KG_S,
    LB_H,
    M3_S,
    CFM,
    SM3_S,
    SCFM
};

#define METRIC(symbol, aliases, measures, multiplier, divisor, shift)                                          \
    { symbol, aliases, DIM_##measures, multiplier, divisor, shift, false, false }
#define IMPERIAL(symbol, aliases, measures, multiplier, divisor, shift)                                        \
    { symbol, aliases, DIM_##measures, multiplier, divisor, shift, true, false }

/* The long names are BACnet's and Project Haystack's. */
const unit units[] = {
    [CELSIUS] = METRIC("degC", "c oc celsius celcius", TEMPERATURE, 1, 1, 0),
    [FAHRENHEIT] = IMPERIAL("degF", "f fahrenheit", TEMPERATURE, 5, 9, -32),
    [KELVIN] = METRIC("K", "k kelvin", TEMPERATURE, 1, 1, -PSYCHRO_ZERO_CELSIUS),
    [DELTA_F] = {"delta_degF", "deltaf deltafahrenheit", DIM_TEMPERATURE, 5, 9, 0, true, true},
    [PASCAL] = METRIC("Pa", "pa pascal pascals n/m2", PRESSURE, 1, 1, 0),
    [PSIA] = IMPERIAL("psi", "psi psia poundspersquareinch poundsforcepersquareinch", PRESSURE, PSI, 1, 0),
    [KG_KG] = METRIC("kg/kg", "kg/kg g/g kilogramsperkilogram", MASS_RATIO, 1, 1, 0),
    [LB_LB] = IMPERIAL("lb/lb", "lb/lb poundsperpound", MASS_RATIO, 1, 1, 0),
    [PERCENT] = METRIC("%", "% %rh rh% %rf %hr %rel percent pct percentrelativehumidity", FRACTION, 1, 100, 0),
    [ONE] = METRIC("1", "1 fraction", FRACTION, 1, 1, 0),
    [KJ_KG] = METRIC("kJ/kg", "kj/kg j/g kilojoulesperkilogram joulespergram", SPECIFIC_ENERGY, 1000, 1, 0),
    [BTU_LB] =
        IMPERIAL("Btu/lb", "btu/lb btu/lbm btuperpound btusperpound", SPECIFIC_ENERGY, BTU_PER_POUND, 1, 0),
    [KJ_KG_K] = METRIC("kJ/(kg K)", "kj/kgk kj/kg/k", SPECIFIC_ENTROPY, 1000, 1, 0),
    [BTU_LB_R] = IMPERIAL("Btu/(lb R)", "btu/lbr btu/lb/r btu/lbf btu/lb/f", SPECIFIC_ENTROPY, 4186.8, 1, 0),
    [M3_KG] = METRIC("m3/kg", "m3/kg", SPECIFIC_VOLUME, 1, 1, 0),
    [FT3_LB] = IMPERIAL("ft3/lb", "ft3/lb", SPECIFIC_VOLUME, CUBIC_FOOT, POUND, 0),
    [KG_M3] = METRIC("kg/m3", "kg/m3 kilogramspercubicmeter", DENSITY, 1, 1, 0),
    [LB_FT3] = IMPERIAL("lb/ft3", "lb/ft3", DENSITY, POUND, CUBIC_FOOT, 0),
    [G_M3] = METRIC("g/m3", "g/m3 gramspercubicmeter", DENSITY, 1, 1000, 0),
    [GR_FT3] = IMPERIAL("gr/ft3", "gr/ft3", DENSITY, POUND / 7000, CUBIC_FOOT, 0),
    [METRE] = METRIC("m", "m meter meters metre metres", LENGTH, 1, 1, 0),
    [FEET] = IMPERIAL("ft", "ft foot feet", LENGTH, FOOT, 1, 0),
    [KILOWATT] = METRIC("kW", "kw kilowatt kilowatts", POWER, 1000, 1, 0),
    [BTU_H] = IMPERIAL("Btu/h", "btu/h btu/hr btuh btusperhour", POWER, BTU, 3600, 0),
    [KG_S] = METRIC("kg/s", "kg/s kilogramspersecond", MASS_FLOW, 1, 1, 0),
    [LB_H] = IMPERIAL("lb/h", "lb/h lb/hr poundsperhour poundsmassperhour", MASS_FLOW, POUND, 3600, 0),
    [M3_S] = METRIC("m3/s", "m3/s cubicmeterspersecond", VOLUME_FLOW, 1, 1, 0),
    [CFM] = IMPERIAL("cfm", "cfm acfm ft3/min cubicfeetperminute", VOLUME_FLOW, CUBIC_FOOT, 60, 0),
    [SM3_S] = METRIC("Sm3/s", "sm3/s", STANDARD_FLOW, 1, 1, 0),
    [SCFM] = IMPERIAL("scfm", "scfm", STANDARD_FLOW, CUBIC_FOOT, 60, 0),
    IMPERIAL("degR", "r rankine", TEMPERATURE, 5, 9, -491.67),
    {"delta_degC", "deltac deltak deltakelvin deltacelsius", DIM_TEMPERATURE, 1, 1, 0, false, true},
    METRIC("hPa", "hpa hectopascal hectopascals", PRESSURE, 100, 1, 0),
    METRIC("kPa", "kpa kilopascal kilopascals", PRESSURE, 1e3, 1, 0),
    METRIC("MPa", "mpa megapascal megapascals", PRESSURE, 1e6, 1, 0),
    METRIC("mbar", "mbar mb millibar millibars", PRESSURE, 100, 1, 0),
    METRIC("bar", "bar bara bars", PRESSURE, 1e5, 1, 0),
    METRIC("atm", "atm atmosphere atmospheres", PRESSURE, ATMOSPHERE, 1, 0),
    METRIC("mmHg", "mmhg millimetersofmercury", PRESSURE, MM_HG, 1, 0),
    METRIC("torr", "torr", PRESSURE, ATMOSPHERE, 760, 0),
    IMPERIAL("inHg", "inhg inchesofmercury", PRESSURE, 25.4 * MM_HG, 1, 0),
    IMPERIAL("inH2O", "inh2o inwc inchesofwater", PRESSURE, 25.4 * GRAVITY, 1, 0),
    IMPERIAL("psig", "psig", PRESSURE, PSI, 1, ATMOSPHERE / PSI),
    METRIC("barg", "barg", PRESSURE, 1e5, 1, ATMOSPHERE / 1e5),
    METRIC("kPag", "kpag", PRESSURE, 1e3, 1, ATMOSPHERE / 1e3),
    METRIC("g/kg", "g/kg gh2o/kg gramsperkilogram gramsofwaterperkilogram", MASS_RATIO, 1, 1000, 0),
    IMPERIAL("gr/lb", "gr/lb grains/lb grainsperpound grainsofwaterperpound gpp", MASS_RATIO, 1, 7000, 0),
    METRIC("J/kg", "j/kg joulesperkilogram", SPECIFIC_ENERGY, 1, 1, 0),
    METRIC("kcal/kg", "kcal/kg", SPECIFIC_ENERGY, 4186.8, 1, 0),
    METRIC("J/(kg K)", "j/kgk j/kg/k joulesperkilogramkelvin", SPECIFIC_ENTROPY, 1, 1, 0),
    METRIC("L/kg", "l/kg", SPECIFIC_VOLUME, 1, 1000, 0),
    METRIC("km", "km kilometer kilometers", LENGTH, 1000, 1, 0),
    METRIC("cm", "cm centimeter centimeters", LENGTH, 1, 100, 0),
    METRIC("mm", "mm millimeter millimeters", LENGTH, 1, 1000, 0),
    IMPERIAL("in", "in inch inches", LENGTH, 0.0254, 1, 0),
    METRIC("W", "w watt watts", POWER, 1, 1, 0),
    METRIC("MW", "mw megawatt megawatts", POWER, 1e6, 1, 0),
    IMPERIAL("MBH", "mbh kbtu/h kilobtusperhour", POWER, 1000 * BTU, 3600, 0),
    IMPERIAL("ton", "ton tons tr tonref tonsrefrigeration", POWER, 12000 * BTU, 3600, 0),
    METRIC("kg/h", "kg/h kg/hr kilogramsperhour", MASS_FLOW, 1, 3600, 0),
    METRIC("g/s", "g/s gramspersecond", MASS_FLOW, 1, 1000, 0),
    IMPERIAL("lb/min", "lb/min poundsperminute poundsmassperminute", MASS_FLOW, POUND, 60, 0),
    IMPERIAL("lb/s", "lb/s poundspersecond poundsmasspersecond", MASS_FLOW, POUND, 1, 0),
    METRIC("m3/h", "m3/h m3/hr cmh cubicmetersperhour", VOLUME_FLOW, 1, 3600, 0),
    METRIC("L/s", "l/s literspersecond", VOLUME_FLOW, 1, 1000, 0),
    IMPERIAL("gpm", "gpm gal/min usgallonsperminute", VOLUME_FLOW, GALLON, 60, 0),
    METRIC("Sm3/h", "sm3/h", STANDARD_FLOW, 1, 3600, 0),
    METRIC("kg", "kg kilogram kilograms", MASS, 1, 1, 0),
    METRIC("g", "g gram grams", MASS, 1, 1000, 0),
    IMPERIAL("lb", "lb pound pounds poundsmass", MASS, POUND, 1, 0),
    METRIC("m3", "m3 cubicmeter cubicmeters", VOLUME, 1, 1, 0),
    METRIC("L", "l liter liters litre litres", VOLUME, 1, 1000, 0),
    IMPERIAL("ft3", "ft3 cubicfoot cubicfeet", VOLUME, CUBIC_FOOT, 1, 0),
    IMPERIAL("gal", "gal gallon usgallons", VOLUME, GALLON, 1, 0),
    METRIC("J", "j joule joules", ENERGY, 1, 1, 0),
    METRIC("kJ", "kj kilojoule kilojoules", ENERGY, 1000, 1, 0),
    METRIC("kWh", "kwh kilowatthour kilowatthours", ENERGY, 3.6e6, 1, 0),
    IMPERIAL("Btu", "btu btus", ENERGY, BTU, 1, 0),
    METRIC("m/s", "m/s meterspersecond", SPEED, 1, 1, 0),
    METRIC("km/h", "km/h kmh kilometersperhour", SPEED, 1000, 3600, 0),
    IMPERIAL("fpm", "fpm ft/min feetperminute", SPEED, FOOT, 60, 0),
    IMPERIAL("mph", "mph milesperhour", SPEED, 5280 * FOOT, 3600, 0),
};
const size_t unit_count = COUNT_OF(units);

const quantity temperature_quantity = {.si = &units[CELSIUS], .ip = &units[FAHRENHEIT]};
const quantity temperature_difference_quantity = {
    .si = &units[KELVIN], .ip = &units[DELTA_F], .difference = true};
const quantity pressure_quantity = {.si = &units[PASCAL], .ip = &units[PSIA], .large = true};
const quantity mass_ratio_quantity = {.si = &units[KG_KG], .ip = &units[LB_LB]};
const quantity percent_quantity = {.si = &units[PERCENT], .ip = &units[PERCENT]};
const quantity fraction_quantity = {.si = &units[ONE], .ip = &units[ONE]};
/* The zeros are real dry air at 0 degF and 101325 Pa; a test holds them to the core. */
const quantity air_enthalpy_quantity = {.si = &units[KJ_KG], .ip = &units[BTU_LB], .ip_zero = -17876.74872980};
const quantity air_entropy_quantity = {
    .si = &units[KJ_KG_K], .ip = &units[BTU_LB_R], .ip_zero = -67.6735246854};
const quantity specific_energy_quantity = {.si = &units[KJ_KG], .ip = &units[BTU_LB]};
const quantity specific_entropy_quantity = {.si = &units[KJ_KG_K], .ip = &units[BTU_LB_R]};
const quantity specific_volume_quantity = {.si = &units[M3_KG], .ip = &units[FT3_LB]};
const quantity density_quantity = {.si = &units[KG_M3], .ip = &units[LB_FT3]};
const quantity vapor_density_quantity = {.si = &units[G_M3], .ip = &units[GR_FT3]};
const quantity length_quantity = {.si = &units[METRE], .ip = &units[FEET], .large = true};
const quantity power_quantity = {.si = &units[KILOWATT], .ip = &units[BTU_H], .large = true};
const quantity mass_flow_quantity = {.si = &units[KG_S], .ip = &units[LB_H], .large = true};
const quantity volume_flow_quantity = {.si = &units[M3_S], .ip = &units[CFM], .large = true};
const quantity standard_flow_quantity = {.si = &units[SM3_S], .ip = &units[SCFM], .large = true};

/* The length of the first spelling that the text starts with, whose plain form goes to *plain. */
static size_t match_spelling(span text, const char **plain) {
    static const char *const spellings[][2] = {
        {"\u00b2", "2"},     {"\u00b3", "3"}, {"\u2082", "2"}, {"\u2103", "c"}, {"\u2109", "f"},
        {"\u0394", "delta"}, {"\u212a", "k"}, {"degrees", ""}, {"degree", ""},  {"deg", ""},
        {"grados", ""},      {"grad", ""},    {"dry", ""},     {"air", ""},     {"_da", ""},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const size_t length = strlen(spellings[i][0]);
        if (length <= text.length && same_word((span){text.at, length}, spellings[i][0])) {
            *plain = spellings[i][1];
            return length;
        }
    }
    return 0;
}

const unit *find_unit(span name) {
    char folded[64];
    size_t length = 0;
    if (name.length > 48) {
        return NULL;
    }
    while (name.length > 0 && length + 8 < sizeof folded) {
        const char first = lower(*name.at);
        const char kept[2] = {
            (char)(is_letter(first) || is_digit(first) || first == '/' || first == '%' ? first : 0), 0};
        const char *plain = kept;
        const size_t matched =
            first == 'd' || first == 'g' || first == 'a' || !kept[0] ? match_spelling(name, &plain) : 0;
        while (*plain) {
            folded[length++] = *plain++;
        }
        name = span_from(name, matched ? matched : 1);
    }
    for (size_t i = 0; i < unit_count && length > 0; i++) {
        if (word_index((span){folded, length}, units[i].aliases) >= 0) {
            return &units[i];
        }
    }
    return NULL;
}

void list_units(dimension measures, char *to, size_t size) {
    size_t used = 0;
    for (size_t i = 0; i < unit_count && used < size; i++) {
        if (units[i].measures == measures && !units[i].difference) {
            used += (size_t)snprintf(to + used, size - used, "%s%s", used ? ", " : "", units[i].symbol);
        }
    }
}
