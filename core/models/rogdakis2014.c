/* Rogdakis and Tertipis (2014): polynomials throughout, fitted from 0 to 80 degC. */
#include "models/model.h"
#include "numeric/arithmetic.h"

#define ALTITUDES 5

/* Table IX: the wet bulb is the sum of k phi^l t^m, with one k for each of these pressures. */
static const double table_pressure[ALTITUDES] = {101325, 98945, 95461, 89875, 84556};
static const struct {
    int l, m;
    double k[ALTITUDES];
} bulb_terms[] = {
    {1,
     6,
     {-2.76790849324e-11, -2.7912240735524e-11, -2.80384856812762e-11, -2.81341765197842e-11,
      -2.80782757676099e-11}},
    {0,
     7,
     {-2.085785506e-13, -2.07707187156183e-13, -2.05280145053345e-13, -2.00007171969922e-13,
      -1.93267632309204e-13}},
    {0,
     6,
     {8.27722286316e-11, 8.20674431689693e-11, 8.07065112397343e-11, 7.8013861477356e-11,
      7.48141943699274e-11}},
    {0,
     5,
     {-1.36190746545769e-08, -1.34108131904988e-08, -1.31165145737188e-08, -1.25641165143048e-08,
      -1.19374313571458e-08}},
    {1,
     5,
     {1.48997464204914e-08, 1.50585810091982e-08, 1.52556289271802e-08, 1.55167117337251e-08,
      1.56879916205882e-08}},
    {2,
     5,
     {-6.8863081481931e-09, -7.09100603874058e-09, -7.34773595913535e-09, -7.74188179417568e-09,
      -8.08976760551129e-09}},
    {0,
     4,
     {1.08986854276442e-06, 1.06300299015354e-06, 1.02882784998957e-06, 9.67041948199234e-07,
      8.9941044999617e-07}},
    {1,
     4,
     {-3.50688355343236e-06, -3.50282744188509e-06, -3.54544313764484e-06, -3.60075800031308e-06,
      -3.63510473558723e-06}},
    {2,
     4,
     {4.0995110230012e-06, 4.1071615247129e-06, 4.21795522641787e-06, 4.38573879022505e-06,
      4.53034271917594e-06}},
    {3,
     4,
     {-1.41814163354963e-06, -1.41367174349066e-06, -1.46372014306391e-06, -1.54223204690331e-06,
      -1.61373827370243e-06}},
    {0,
     3,
     {-2.14288228908424e-05, -1.97669147588791e-05, -1.75257503651183e-05, -1.35955207823654e-05,
      -9.42692320216243e-06}},
    {1,
     3,
     {0.000404850127314613, 0.000401648474915019, 0.000402027467284217, 0.000400706015289015,
      0.000396805719761134}},
    {2,
     3,
     {-0.000970337488518371, -0.000968848221427034, -0.0009773179327765, -0.000987393127759681,
      -0.00099204475657797}},
    {3,
     3,
     {0.000869796943303159, 0.000872117008500905, 0.000880161004061759, 0.000890227797482768,
      0.000895776926877257}},
    {4,
     3,
     {-0.000288904439017472, -0.000290897872490299, -0.000292550542957406, -0.000294233062643627,
      -0.000294472213272994}},
    {0,
     2,
     {-0.00443896746706535, -0.00446727407456611, -0.00451677461380338, -0.00460139326626203,
      -0.0046885833846191}},
    {1,
     2,
     {0.00340625085992046, 0.00390635749698053, 0.00462173099076558, 0.00593424378061707, 0.00740211818107226}},
    {2,
     2,
     {-0.00623924966052324, -0.00796700605690312, -0.0107772969234503, -0.0159116441658142,
      -0.0216311858789472}},
    {3, 2, {0.051175180301907, 0.0542691010310108, 0.0598877205235375, 0.0699546718331025, 0.0809310479721427}},
    {4,
     2,
     {-0.0811055006768809, -0.0840313924628142, -0.0894474251700091, -0.0989903596459569, -0.109195553430054}},
    {5, 2, {0.037339072265255, 0.0384270912318236, 0.0403617995370135, 0.0437323773418451, 0.0472883458630627}},
    {0, 1, {0.683640878206276, 0.680218638428452, 0.675268676577559, 0.666968232984235, 0.658601303799074}},
    {1, 1, {0.34534970673524, 0.345401307608234, 0.345346648703158, 0.345077862333989, 0.344760235621283}},
    {2, 1, {0.321395842970335, 0.337063519111409, 0.363949549832963, 0.407217279258021, 0.447342865458618}},
    {3,
     1,
     {-0.514758342211161, -0.500148904908928, -0.473731325482335, -0.409490481954519, -0.315677584046504}},
    {4, 1, {-1.45380007113002, -1.58087497878533, -1.81448371020299, -2.25670537101486, -2.77254302745938}},
    {5, 1, {3.31420258149949, 3.48704890219482, 3.80477710035709, 4.38762758304024, 5.04328247215791}},
    {6, 1, {-1.70084554227042, -1.77365917509534, -1.90617236950317, -2.14590630581722, -2.41115385375618}},
    {0, 0, {-6.03698064601361, -6.13340257462673, -6.29329055716588, -6.56702683225686, -6.8502973120053}},
    {1, 0, {6.82630149494756, 6.9592063405452, 7.18225687917138, 7.56748847074584, 7.9703939887901}},
    {2, 0, {-3.14994093282345, -3.27141520605275, -3.49787864377798, -3.9044193602441, -4.35219638594608}},
    {3, 0, {12.6631637553059, 13.3752758101142, 14.7188992795482, 17.2713510994394, 20.2750379038848}},
    {4, 0, {-49.1519836713173, -52.3849321420389, -58.4030017981054, -69.8365419512324, -83.2647989952505}},
    {5, 0, {109.704683999231, 116.572265942301, 129.289585039927, 153.215410701567, 180.98086534204}},
    {6, 0, {-114.202159832997, -120.783907643188, -132.93143276387, -155.587604237336, -181.607615563265}},
    {7, 0, {43.3985668272991, 45.7201938154749, 49.990492003656, 57.9010936204886, 66.9127663627473}},
};

static double saturation_pressure(double t, water_phase phase) {
    static const double c[] = {611.206524973355,  44.456279603844,    1.41991306922864,
                               0.027455020266255, 2.6384035254176e-4, 2.8369658919866e-6};
    (void)phase;
    return polynomial(c, COUNT_OF(c), t);
}

static double enthalpy(const isotherm *air, double x) {
    static const double dry[] = {0, 1.0052997736091, 2.19303742121142e-5};
    static const double vapor[] = {2500.90493617288, 1.834669929214, -2.0272387563e-4, -6.54788808e-6};
    return 1000 * (polynomial(dry, 3, air->t) + humidity_ratio_of(air, x) * polynomial(vapor, 4, air->t));
}

/* Fitted at 101325 Pa, and scaled from there as an ideal gas. */
static double volume(const isotherm *air, double x) {
    return (0.7733665266561 + 0.0028391037072806 * air->t) / (1 - x) * PSYCHRO_STANDARD_PRESSURE / air->p;
}

/* About 5 % low in room air: it has no mixing term, and uses the entropy of saturated steam. */
static double entropy(const isotherm *air, double x) {
    static const double dry[] = {0, 0.0036488262533519, -5.2480873343218e-6};
    static const double vapor[] = {9.1552031898795, -0.02663855673152, 1.1561222176e-4, -2.9988784e-7};
    return 1000 * (polynomial(dry, 3, air->t) + humidity_ratio_of(air, x) * polynomial(vapor, 4, air->t));
}

/* Linear in pressure between the columns; the top pair is extended above sea level. */
static double bulb_polynomial(const isotherm *air, double x) {
    size_t upper = 0;
    while (upper + 2 < ALTITUDES && air->p < table_pressure[upper + 1]) {
        upper++;
    }
    const double share = (table_pressure[upper] - air->p) / (table_pressure[upper] - table_pressure[upper + 1]);
    const double phi = x / air->saturated_fraction;
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(bulb_terms); i++) {
        const double *k = &bulb_terms[i].k[upper];
        sum += (k[0] + share * (k[1] - k[0])) * pow(phi, bulb_terms[i].l) * pow(air->t, bulb_terms[i].m);
    }
    return sum;
}

static bulb_result wet_bulb(const isotherm *air, double x, double dew_point) {
    (void)dew_point;
    return (bulb_result){bulb_polynomial(air, x), "polynomial", 0};
}

/* Near saturation the polynomial can undercut the dew point, which then stands in for it. */
static double bulb_misfit(const isotherm *air, const isotherm *bulb, double x) {
    const double fraction_per_kelvin = 1e-3;
    const double misfit = (bulb_polynomial(air, fmax(x, 0)) - bulb->t) * fraction_per_kelvin + fmin(x, 0);
    return bulb->t > 0 ? fmax(misfit, x - bulb->saturated_fraction) : misfit;
}

const saturation_formula rogdakis2014_formula = {
    .name = "rogdakis2014",
    .relation = "p_ws = a fifth-degree polynomial in t",
    .lowest = 0,
    .highest = 80,
    .pressure = saturation_pressure,
};

const model rogdakis2014_model = {
    .info =
        {
            .name = "rogdakis2014",
            .source = "Rogdakis and Tertipis, Int. J. Latest Research in Science and Technology 3 (2014) 15",
            .summary =
                "Polynomials only, with a 36-term wet bulb for five altitudes; extrapolated above 80 degC",
            .dry_bulb = {0, 110},
            .pressure = {84556, 105e3},
            .borrowed = PSYCHRO_SET(PSYCHRO_FROST_POINT),
        },
    .saturation = &rogdakis2014_formula,
    .frost_saturation = &hyland_wexler_formula,
    .mass_ratio = MASS_RATIO,
    .relations = {.enthalpy = "h = h_air(t) + W h_vapour(t), both polynomials",
                  .volume = "v = (0.77336653 + 0.0028391037 t) (1 + W / 0.621945) 101325 / p",
                  .entropy = "s = s_air(t) + W s_vapour(t), both polynomials",
                  .wet_bulb = "t* = sum of k phi^l t^m over 36 terms (Eq. 20, Table IX)"},
    .enthalpy = enthalpy,
    .volume = volume,
    .entropy = entropy,
    .wet_bulb = wet_bulb,
    .bulb_misfit = bulb_misfit,
};
