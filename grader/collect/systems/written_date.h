#ifndef GRADER_COLLECT_SYSTEMS_WRITTEN_DATE_H
#define GRADER_COLLECT_SYSTEMS_WRITTEN_DATE_H

#include <stddef.h>
#include <stdint.h>

/* A number that orders dates such as "Sep 5, 2025 959 PM", or 0 if this is not one. */
uint64_t written_date_order(const char *date, size_t length);

#endif
