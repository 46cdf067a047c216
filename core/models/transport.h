/* Viscosity and thermal conductivity of moist air. */
#ifndef CORE_MODELS_TRANSPORT_H
#define CORE_MODELS_TRANSPORT_H

typedef struct {
    double viscosity;    /* Pa s */
    double conductivity; /* W/(m K) */
} transport;

/* T in K; `density` in mol/m3 of the mixture; x is the vapour's mole fraction. */
transport transport_at(double T, double density, double x);

#endif
