#ifndef GRADER_SUPPORT_VERSION_H
#define GRADER_SUPPORT_VERSION_H

/* The Makefile reads this line too. */
#define FSMGRADE_VERSION "1.1.0"

#endif
