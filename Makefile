# make          an optimised build/fsmgrade; installs nothing
# make demo     sets up what is missing, then grades the example class
# make page     sets up what is missing, then builds the program with `publish --page`
# make test     sets up what is missing, then runs every test
#
# BUILD names the output folder and VARIANT adds compiler flags, so that builds with sanitizers
# stand beside the plain one. WERROR=1 makes warnings errors.

BUILD ?= build
VERSION := $(shell sed -n 's/.*FSMGRADE_VERSION "\(.*\)"/\1/p' grader/support/version.h)
JOBS := $(shell getconf _NPROCESSORS_ONLN)
LINUX := $(filter Linux,$(shell uname -s))
PYTEST ?= $(shell command -v pytest-3 || echo pytest)
MAKEFLAGS += --no-print-directory

PACKAGES := sqlite3 yaml-0.1 libutf8proc libzip expat nettle jansson libmicrohttpd
PACKAGE_CFLAGS := $(shell pkg-config --cflags $(PACKAGES) 2>/dev/null)
PACKAGE_LIBS := $(shell pkg-config --libs $(PACKAGES) 2>/dev/null)

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wno-overlength-strings $(if $(WERROR),-Werror)
HARDENING := -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -fstack-protector-strong -fPIE
ifdef LINUX
HARDENING += -fstack-clash-protection
LINK_HARDENING := -pie -Wl,-z,relro,-z,now,-z,noexecstack -Wl,--as-needed
endif
SANITIZERS := -O1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all \
	-U_FORTIFY_SOURCE

# The two _SOURCE names show what POSIX 2008 lacks but glibc and macOS share, such as d_type.
STANDARD := -std=c17 -I. -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE
ALL_CPPFLAGS = $(STANDARD) $(PACKAGE_CFLAGS) $(CPPFLAGS)
# Fused multiply-add would let a score differ between processors.
ALL_CFLAGS = $(ALL_CPPFLAGS) $(WARNINGS) $(HARDENING) -ffp-contract=off -pthread $(CFLAGS) $(VARIANT)
LINK = $(CC) $(CFLAGS) $(VARIANT) -pthread $(LINK_HARDENING) $(LDFLAGS)
LIBS = $(PACKAGE_LIBS) -lcsv -lm $(LDLIBS)

objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))
CORE_SOURCES := $(wildcard core/*.c core/*/*.c)
GRADER_SOURCES := $(wildcard grader/*/*.c grader/*/*/*.c)
ASSETS := $(sort $(wildcard grader/*/assets/* grader/*/*/assets/*)) rubrics/bank.yaml
UNIT_SOURCES := $(wildcard tests/core/*.c tests/grader/*/*.c tests/support/*.c)
ARCHIVES := $(BUILD)/libgrader.a $(BUILD)/libfsmgrade.a

.PHONY: all demo test test-unit test-e2e sanitized lint format clean print-cppflags
.DELETE_ON_ERROR:

all: $(BUILD)/fsmgrade

$(BUILD)/fsmgrade: $(call objects,grader/main.c) $(ARCHIVES)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/libfsmgrade.a: $(call objects,$(CORE_SOURCES))
$(BUILD)/libgrader.a: $(call objects,$(GRADER_SOURCES)) $(BUILD)/generated/assets.o
$(ARCHIVES):
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/objects/%.o: %.c
	@mkdir -p $(@D)
	@$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,echo "compile $<")
	@$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/generated/assets.o: tools/embed $(ASSETS)
	@mkdir -p $(@D)
	@tools/embed $(ASSETS) $(PAGE_ASSETS) >$(@:.o=.c)
	@$(CC) $(ALL_CFLAGS) -c -o $@ $(@:.o=.c)

$(BUILD)/unit-tests: $(call objects,$(UNIT_SOURCES)) $(ARCHIVES)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LIBS) $(shell pkg-config --libs criterion)

sanitized:
	@$(MAKE) BUILD=build/asan VARIANT='$(SANITIZERS)' build/asan/unit-tests build/asan/fsmgrade

# Criterion notices a leak only if ASan aborts. FILTER='suite/*' picks tests.
test-unit: sanitized
	ASAN_OPTIONS=abort_on_error=1 build/asan/unit-tests $(if $(FILTER),--filter '$(FILTER)')

# E2E=tests/e2e/test_grade.py picks tests.
test-e2e: all sanitized $(if $(LINUX),$(BUILD)/fsmgrade-failing)
	$(PYTEST) -q -p no:cacheprovider $(or $(E2E),tests/e2e)

test:
	@tools/setup test page
	@$(MAKE) -s -j$(JOBS) all sanitized WITH_PAGE=1
	@$(MAKE) test-unit test-exhaustive test-corpus test-e2e

demo:
	@tools/setup demo
	@$(MAKE) -s -j$(JOBS) all
	@rm -f $(BUILD)/demo.db
	$(BUILD)/fsmgrade grade rubrics/hw1.yaml submissions/hw1 --db $(BUILD)/demo.db

lint:
	tools/lint

format:
	git ls-files '*.c' '*.h' | xargs clang-format -i

print-cppflags:
	@echo $(ALL_CPPFLAGS)

clean:
	rm -rf build

include $(wildcard tools/*.mk tests/*/*.mk)
-include $(wildcard $(BUILD)/objects/*/*.d $(BUILD)/objects/*/*/*.d $(BUILD)/objects/*/*/*/*.d)
