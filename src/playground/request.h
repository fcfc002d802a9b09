/* A request from the page. playground/src/engine/protocol.ts describes each kind and its answer. */
#pragma once

#include "checker/report/json.h"

/* Its fields, each as a text with a name. */
typedef Vec(const Source *) Request;

/* Each name and each value is its length in bytes, a colon, and that much UTF-8. */
Request request_read(const char *bytes, size_t length);

/* NULL if there is no such field. */
const char *request_text(const Request *request, const char *name);

/* Fails if it is out of range. */
uint64_t request_number(const Request *request, const char *name, uint64_t if_absent,
                        uint64_t least, uint64_t most);

/* Whether its programs are in Grift's syntax. */
bool request_is_grift(const Request *request);

/* What a Grift program reads; NULL if that is nothing. */
const char *request_input(const Request *request);

/* A program's text, as a source with the name of its field. */
const Source *request_source(const Request *request, const char *name);

Program request_program(const Request *request);
Claim request_claim(const Request *request);
CheckOptions request_check_options(const Request *request);
