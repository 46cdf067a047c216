/* How many processors the service may keep busy. */
#ifndef SERVER_PROCESSORS_H
#define SERVER_PROCESSORS_H

/* Those that it may run on, or fewer under a control group's quota. `root` stands before /proc and /sys. */
long usable_processors(const char *root);

#endif
