# make page: the checker as WebAssembly, and the page's files in one piece each, built into the
# program for `publish --page`. Once they exist, every build keeps them up to date, because a page
# must never check differently from the program that wrote it.

PAGE := build/page
PAGE_LIBRARIES := $(PAGE)/libraries
PAGE_FILES := $(addprefix $(PAGE)/assets/,checker.wasm.gz worker.js page.js page.css licences.txt)
PAGE_ASSETS := $(if $(WITH_PAGE)$(wildcard $(PAGE)/assets/checker.wasm.gz),$(PAGE_FILES))

# The layers below the front ends, less the database and its reports. The linker keeps only what
# checker.c reaches.
NOT_IN_CHECKER := $(addprefix grader/,store/% batch/% present/report/% web/% cli/% commands/%)
CHECKER_SOURCES := $(CORE_SOURCES) $(filter-out $(NOT_IN_CHECKER),$(GRADER_SOURCES)) \
	$(addprefix grader/web/,api.c view.c device_view.c offline/checker.c)
CHECKER_OBJECTS := $(patsubst %.c,$(PAGE)/objects/%.o,$(CHECKER_SOURCES))

# Debian's emcc finds its JavaScript modules only with Debian's own Node, unless it is told.
EMCC := NODE_PATH=/usr/share/nodejs emcc
ESBUILD := esbuild --minify --target=es2022 --log-level=warning
# Linking at -O1 skips Binaryen, which takes longer than all the rest to save a few per cent.
CHECKER_LINK := -O1 -sWASM_BIGINT -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=createChecker \
	-sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=16MB \
	-sEXPORTED_FUNCTIONS=_checker_open,_checker_ask,_malloc,_free -Wl,--strip-all --no-entry

.PHONY: page bench-page

page:
	@tools/setup page
	@$(MAKE) -s -j$(JOBS) all WITH_PAGE=1

bench-page: page
	@tools/setup test
	@/usr/bin/python3 -B tests/e2e/time_page.py

$(PAGE_LIBRARIES)/libraries.a: tools/page-libraries
	@echo "compile the libraries to WebAssembly, once"
	@tools/page-libraries $(@D)

$(PAGE)/objects/%.o: %.c | $(PAGE_LIBRARIES)/libraries.a
	@mkdir -p $(@D)
	@$(PAGE_LIBRARIES)/cc $(STANDARD) -I$(PAGE_LIBRARIES)/include -Os -ffp-contract=off \
		-MMD -MP -c -o $@ $<

$(PAGE)/checker.js: $(CHECKER_OBJECTS) $(PAGE_LIBRARIES)/libraries.a tools/page.mk
	@echo "link $(PAGE)/checker.wasm"
	@$(EMCC) $(CHECKER_LINK) -o $@ $(filter %.o %.a,$^)

$(PAGE_FILES): | $(PAGE)/assets
$(PAGE)/assets:
	@mkdir -p $@

$(PAGE)/assets/checker.wasm.gz: $(PAGE)/checker.js
	@gzip -9n <$(PAGE)/checker.wasm >$@

$(PAGE)/assets/worker.js: $(PAGE)/checker.js grader/web/offline/worker.js
	@cat $^ | $(ESBUILD) >$@

$(PAGE)/assets/page.js: grader/web/offline/main.js $(wildcard grader/web/assets/*.js)
	@$(ESBUILD) --bundle --format=esm $< >$@

$(PAGE)/assets/page.css: grader/web/assets/index.html $(wildcard grader/web/assets/*.css)
	@(cd $(<D) && sed -n 's/.*"stylesheet" href="\(.*\)".*/\1/p' $(<F) | xargs cat) | \
		$(ESBUILD) --loader=css >$@

$(PAGE)/assets/licences.txt: $(PAGE_LIBRARIES)/libraries.a
	@cp $(PAGE_LIBRARIES)/licences.txt $@

$(BUILD)/generated/assets.o: $(PAGE_ASSETS)
# Builds with other flags share these files, so two must not make them at once.
sanitized: $(PAGE_ASSETS)

-include $(CHECKER_OBJECTS:.o=.d)
