/* What becomes of the stored students whom a run's submissions or roster lack. */
#ifndef GRADER_STORE_ABSENT_H
#define GRADER_STORE_ABSENT_H

#include "grader/store/joining.h"

/* Comes after the members of this run are saved. Those who stay become members too. */
outcome settle_absent(joining *join, absence_rule rule, class_list *joined);

#endif
