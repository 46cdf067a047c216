/* Heat capacity and speed of sound of the virial mixture, at a fixed composition. */
#ifndef CORE_MODELS_CALORIC_H
#define CORE_MODELS_CALORIC_H

typedef struct {
    double specific_heat;  /* J/K per kg of mixture, at constant pressure */
    double virial_part;    /* of the specific heat */
    double speed_of_sound; /* m/s, at low frequency */
} caloric;

/* T in K, p in Pa; x is the vapour's mole fraction. */
caloric caloric_at(double T, double p, double x);

#endif
