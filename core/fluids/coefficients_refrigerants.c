/* Published coefficients for the halocarbon refrigerants. Each equation names its paper; the figures
 * were read from the fluid files of CoolProp 8.0.0 (MIT licence). */
#include "fluids/equation.h"
#include "numeric/arithmetic.h"

static const ideal_term r12_ideal[] = {{IDEAL_EINSTEIN, 3.16062357, 3.72204562},
                                       {IDEAL_EINSTEIN, 0.371258136, 6.30985083},
                                       {IDEAL_EINSTEIN, 3.56226039, 1.78037889},
                                       {IDEAL_EINSTEIN, 2.12152336, 1.07087607}};
static const power_term r12_power[] = {
    {2.075343402, 1, 0.5, 0, 0},      {-2.962525996, 1, 1, 0, 0},        {0.01001589616, 1, 2, 0, 0},
    {0.01781347612, 2, 2.5, 0, 0},    {0.02556929157, 4, -0.5, 0, 0},    {0.002352142637, 6, 0, 0, 0},
    {-8.495553314e-05, 8, 0, 0, 0},   {-0.01535945599, 1, -0.5, 1, 0},   {-0.2108816776, 1, 1.5, 1, 0},
    {-0.01654228806, 5, 2.5, 1, 0},   {-0.0118131613, 7, -0.5, 1, 0},    {-4.16029583e-05, 12, 0, 1, 0},
    {2.784861664e-05, 12, 0.5, 1, 0}, {1.618686433e-06, 14, -0.5, 1, 0}, {-0.1064614686, 1, 4, 2, 0},
    {0.0009369665207, 9, 4, 2, 0},    {0.02590095447, 1, 2, 3, 0},       {-0.04347025025, 1, 4, 3, 0},
    {0.1012308449, 3, 12, 3, 0},      {-0.1100003438, 3, 14, 3, 0},      {-0.003361012009, 5, 0, 3, 0},
    {0.0003789190008, 9, 14, 4, 0}};
const fluid_equation r12_equation = {
    .source = "Marx, Pruss and Wagner, VDI Fortschritt-Berichte (1992)",
    .gas_constant = 8.314471,
    .molar_mass = 0.120913,
    .reducing_temperature = 385.12,
    .reducing_density = 4672.781255944,
    .triple_temperature = 116.099,
    .max_temperature = 525,
    .max_pressure = 200e6,
    .log_tau = 3.00361975,
    .ideal = r12_ideal,
    .ideal_count = COUNT_OF(r12_ideal),
    .power = r12_power,
    .power_count = COUNT_OF(r12_power),
};

static const ideal_term r22_ideal[] = {
    {IDEAL_POWER, -0.0222800387550675, -1}, {IDEAL_EINSTEIN, 1, 11.78545471777306},
    {IDEAL_EINSTEIN, 1, 5.240144329059424}, {IDEAL_EINSTEIN, 1, 5.111575732138263},
    {IDEAL_EINSTEIN, 1, 4.589509308276581}, {IDEAL_EINSTEIN, 1, 4.34795618678834},
    {IDEAL_EINSTEIN, 1, 3.147982615524174}, {IDEAL_EINSTEIN, 1, 2.322026780757931},
    {IDEAL_EINSTEIN, 1, 1.640223615266927}, {IDEAL_EINSTEIN, 1, 1.437630674663887}};
static const power_term r22_power[] = {
    {0.0695645445236, 1, -1, 0, 0},      {25.2275419999, 1, 1.75, 0, 0},     {-202.351148311, 1, 2.25, 0, 0},
    {350.063090302, 1, 2.5, 0, 0},       {-223.134648863, 1, 2.75, 0, 0},    {48.8345904592, 1, 3, 0, 0},
    {0.0108874958556, 1, 5.5, 0, 0},     {0.590315073614, 2, 1.5, 0, 0},     {-0.689043767432, 2, 1.75, 0, 0},
    {0.284224445844, 2, 3.5, 0, 0},      {0.125436457897, 3, 1, 0, 0},       {-0.0113338666416, 3, 4.5, 0, 0},
    {-0.063138895917, 4, 1.5, 0, 0},     {0.00974021015232, 5, 0.5, 0, 0},   {-0.000408406844722, 6, 4.5, 0, 0},
    {0.00074194877357, 7, 1, 0, 0},      {0.000315912525922, 7, 4, 0, 0},    {8.76009723338e-06, 7, 5, 0, 0},
    {-0.000110343340301, 8, -0.5, 0, 0}, {-7.05323356879e-05, 8, 3.5, 0, 0}, {0.23585073151, 2, 5, 2, 0},
    {-0.192640494729, 2, 7, 2, 0},       {0.00375218008557, 2, 12, 2, 0},    {-4.48926036678e-05, 2, 15, 2, 0},
    {0.0198120520635, 3, 3.5, 3, 0},     {-0.0356958425255, 4, 3.5, 2, 0},   {0.0319594161562, 4, 8, 2, 0},
    {2.60284291078e-06, 4, 15, 2, 0},    {-0.00897629021967, 4, 25, 4, 0},   {0.0345482791645, 6, 3, 2, 0},
    {-0.00411831711251, 6, 9, 2, 0},     {0.00567428536529, 6, 19, 4, 0},    {-0.00563368989908, 8, 2, 2, 0},
    {0.00191384919423, 8, 7, 2, 0},      {-0.00178930036389, 8, 13, 4, 0}};
const fluid_equation r22_equation = {
    .source = "Kamei, Beyerlein and Jacobsen, Int. J. Thermophys. 16 (1995)",
    .gas_constant = 8.31451,
    .molar_mass = 0.086468,
    .reducing_temperature = 369.295,
    .reducing_density = 6058.22,
    .triple_temperature = 115.73,
    .max_temperature = 550,
    .max_pressure = 60e6,
    .log_tau = 3.00526140446,
    .ideal = r22_ideal,
    .ideal_count = COUNT_OF(r22_ideal),
    .power = r22_power,
    .power_count = COUNT_OF(r22_power),
};

static const ideal_term r23_ideal[] = {{IDEAL_EINSTEIN, 2.371, 2.485858339486724},
                                       {IDEAL_EINSTEIN, 3.237, 4.874821663052594},
                                       {IDEAL_EINSTEIN, 2.61, 7.133477896242144},
                                       {IDEAL_EINSTEIN, 0.8274, 16.4086697650797}};
static const power_term r23_power[] = {
    {7.041529, 1, 0.744, 0, 0},   {-8.259512, 1, 0.94, 0, 0},   {0.00805304, 1, 4.3, 0, 0},
    {-0.08617615, 2, 1.46, 0, 0}, {0.00633341, 5, 0.68, 0, 0},  {-0.1863285, 1, 4.8, 1, 0},
    {0.328051, 2, 1.5, 1, 0},     {0.5191023, 3, 2.07, 1, 0},   {0.06916144, 5, 0.09, 1, 0},
    {-0.005045875, 1, 9.6, 2, 0}, {-0.01744221, 2, 0.19, 2, 0}, {-0.05003972, 2, 11.2, 2, 0},
    {0.04729813, 4, 0.27, 2, 0},  {-0.06164031, 4, 1.6, 2, 0},  {0.01583585, 4, 10.3, 2, 0},
    {-0.00179579, 2, 14, 3, 0},   {-0.001099007, 2, 15, 4, 0}};
const fluid_equation r23_equation = {
    .source = "Penoncello, Lemmon, Jacobsen and Shan, J. Phys. Chem. Ref. Data 32 (2003)",
    .gas_constant = 8.314472,
    .molar_mass = 0.07001385,
    .reducing_temperature = 299.293,
    .reducing_density = 7520.0,
    .triple_temperature = 118.02,
    .max_temperature = 475,
    .max_pressure = 120e6,
    .log_tau = 2.999,
    .ideal = r23_ideal,
    .ideal_count = COUNT_OF(r23_ideal),
    .power = r23_power,
    .power_count = COUNT_OF(r23_power),
};

static const ideal_term r32_ideal[] = {{IDEAL_EINSTEIN, 1.160761, 2.2718538},
                                       {IDEAL_EINSTEIN, 2.645151, 11.914421},
                                       {IDEAL_EINSTEIN, 5.794987, 5.1415638},
                                       {IDEAL_EINSTEIN, 1.129475, 32.768217}};
static const power_term r32_power[] = {
    {1.046634, 1, 0.25, 0, 0},     {-0.5451165, 2, 1, 0, 0},    {-0.002448595, 5, -0.25, 0, 0},
    {-0.04877002, 1, -1, 0, 0},    {0.03520158, 1, 2, 0, 0},    {0.00162275, 3, 2, 0, 0},
    {2.377225e-05, 8, 0.75, 0, 0}, {0.029149, 4, 0.25, 0, 0},   {0.003386203, 4, 18, 4, 0},
    {-0.004202444, 4, 26, 3, 0},   {0.0004782025, 8, -1, 1, 0}, {-0.005504323, 3, 25, 4, 0},
    {-0.02418396, 5, 1.75, 1, 0},  {0.4209034, 1, 4, 2, 0},     {-0.4616537, 1, 5, 2, 0},
    {-1.200513, 3, 1, 1, 0},       {-2.59155, 1, 1.5, 1, 0},    {-1.400145, 2, 1, 1, 0},
    {0.8263017, 3, 0.5, 1, 0}};
const fluid_equation r32_equation = {
    .source = "Tillner-Roth and Yokozeki, J. Phys. Chem. Ref. Data 26 (1997)",
    .gas_constant = 8.314471,
    .molar_mass = 0.052024,
    .reducing_temperature = 351.255,
    .reducing_density = 8150.0846,
    .triple_temperature = 136.34,
    .max_temperature = 435,
    .max_pressure = 70e6,
    .log_tau = 3.004486,
    .ideal = r32_ideal,
    .ideal_count = COUNT_OF(r32_ideal),
    .power = r32_power,
    .power_count = COUNT_OF(r32_power),
};

static const ideal_term r125_ideal[] = {{IDEAL_POWER, -49.8651, -0.1},
                                        {IDEAL_EINSTEIN, 2.303, 0.92578},
                                        {IDEAL_EINSTEIN, 5.086, 2.22895},
                                        {IDEAL_EINSTEIN, 7.3, 5.03283}};
static const power_term r125_power[] = {
    {5.28076, 1, 0.669, 0, 0},    {-8.67658, 1, 1.05, 0, 0},   {0.7501127, 1, 2.75, 0, 0},
    {0.7590023, 2, 0.956, 0, 0},  {0.01451899, 4, 1, 0, 0},    {4.777189, 1, 2, 1, 0},
    {-3.330988, 1, 2.75, 1, 0},   {3.775673, 2, 2.38, 1, 0},   {-2.290919, 2, 3.37, 1, 0},
    {0.8888268, 3, 3.47, 1, 0},   {-0.6234864, 4, 2.63, 1, 0}, {-0.04127263, 5, 3.45, 1, 0},
    {-0.08455389, 1, 0.72, 2, 0}, {-0.1308752, 5, 4.23, 2, 0}, {0.008344962, 1, 0.2, 3, 0},
    {-1.532005, 2, 4.5, 2, 1.7},  {-0.05883649, 3, 29, 3, 7},  {0.02296658, 5, 24, 3, 6}};
const fluid_equation r125_equation = {
    .source = "Lemmon and Jacobsen, J. Phys. Chem. Ref. Data 34 (2005)",
    .gas_constant = 8.314472,
    .molar_mass = 0.1200214,
    .reducing_temperature = 339.173,
    .reducing_density = 4779,
    .triple_temperature = 172.52,
    .max_temperature = 500,
    .max_pressure = 60e6,
    .log_tau = -1.0,
    .ideal = r125_ideal,
    .ideal_count = COUNT_OF(r125_ideal),
    .power = r125_power,
    .power_count = COUNT_OF(r125_power),
};

static const ideal_term r134a_ideal[] = {{IDEAL_POWER, -9.723916, -0.5}, {IDEAL_POWER, -3.92717, -0.75}};
static const power_term r134a_power[] = {
    {0.05586817, 2, -0.5, 0, 0}, {0.498223, 1, 0, 0, 0},       {0.02458698, 3, 0, 0, 0},
    {0.0008570145, 6, 0, 0, 0},  {0.0004788584, 6, 1.5, 0, 0}, {-1.800808, 1, 1.5, 0, 0},
    {0.2671641, 1, 2, 0, 0},     {-0.04781652, 2, 2, 0, 0},    {0.01423987, 5, 1, 1, 0},
    {0.3324062, 2, 3, 1, 0},     {-0.007485907, 2, 5, 1, 0},   {0.0001017263, 4, 1, 2, 0},
    {-0.5184567, 1, 5, 2, 0},    {-0.08692288, 4, 5, 2, 0},    {0.2057144, 1, 6, 2, 0},
    {-0.005000457, 2, 10, 2, 0}, {0.0004603262, 4, 10, 2, 0},  {-0.003497836, 1, 10, 3, 0},
    {0.006995038, 5, 18, 3, 0},  {-0.01452184, 3, 22, 3, 0},   {-0.0001285458, 10, 50, 4, 0}};
const fluid_equation r134a_equation = {
    .source = "Tillner-Roth and Baehr, J. Phys. Chem. Ref. Data 23 (1994)",
    .gas_constant = 8.314471,
    .molar_mass = 0.102032,
    .reducing_temperature = 374.18,
    .reducing_density = 4978.830171,
    .triple_temperature = 169.85,
    .max_temperature = 455,
    .max_pressure = 70e6,
    .log_tau = -1.629789,
    .ideal = r134a_ideal,
    .ideal_count = COUNT_OF(r134a_ideal),
    .power = r134a_power,
    .power_count = COUNT_OF(r134a_power),
};

static const ideal_term r143a_ideal[] = {{IDEAL_POWER, -16.591049152078973, -0.33},
                                         {IDEAL_EINSTEIN, 4.4402, 5.178440800677737},
                                         {IDEAL_EINSTEIN, 3.7515, 2.379596191489546}};
static const power_term r143a_power[] = {
    {7.7736443, 1, 0.67, 0, 0},   {-8.70185, 1, 0.833, 0, 0},    {-0.27779799, 1, 1.7, 0, 0},
    {0.1460922, 2, 1.82, 0, 0},   {0.0089581616, 5, 0.35, 0, 0}, {-0.20552116, 1, 3.9, 1, 0},
    {0.10653258, 3, 0.95, 1, 0},  {0.023270816, 5, 0, 1, 0},     {-0.013247542, 7, 1.19, 1, 0},
    {-0.04279387, 1, 7.2, 2, 0},  {0.36221685, 2, 5.9, 2, 0},    {-0.25671899, 2, 7.65, 2, 0},
    {-0.092326113, 3, 7.5, 2, 0}, {0.083774837, 4, 7.45, 2, 0},  {0.017128445, 2, 15.5, 3, 0},
    {-0.01725611, 3, 22, 3, 0},   {0.0049080492, 5, 19, 3, 0}};
const fluid_equation r143a_equation = {
    .source = "Lemmon and Jacobsen, J. Phys. Chem. Ref. Data 29 (2000)",
    .gas_constant = 8.314472,
    .molar_mass = 0.084041,
    .reducing_temperature = 345.857,
    .reducing_density = 5128.45,
    .triple_temperature = 161.34,
    .max_temperature = 650,
    .max_pressure = 150e6,
    .log_tau = -1.0,
    .ideal = r143a_ideal,
    .ideal_count = COUNT_OF(r143a_ideal),
    .power = r143a_power,
    .power_count = COUNT_OF(r143a_power),
};
