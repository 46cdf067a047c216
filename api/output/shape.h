/* A short notation for JSON Schema, in which routes declare their replies.
 *
 *   number  integer  string  boolean   a type; with "?" after it, or null
 *   [T]  {T}                           an array of T; an object whose members are all T
 *   (a:T b?:T)                         an object with these members, of which b is optional
 *   @properties                        as members: every air property, optional
 *   #Name  A|B                         a component; either shape */
#ifndef API_OUTPUT_SHAPE_H
#define API_OUTPUT_SHAPE_H

#include "output/buffer.h"

/* Writes the schema's members into an open object. */
void write_shape(buffer *out, const char *shape);

#endif
