/* Finds the file in a multipart/form-data body, without copying it. */
#ifndef API_REQUEST_MULTIPART_H
#define API_REQUEST_MULTIPART_H

#include "request/params.h"

bool is_multipart(const char *content_type);

/* Narrows *body to the field "file". The other fields are added to `args`. */
bool read_multipart(const char *content_type, span *body, params *args);

#endif
