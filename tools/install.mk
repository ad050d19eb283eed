# make install, make uninstall and make deb.

PREFIX ?= /usr/local
DEB_MAINTAINER ?= The fsmgrade maintainers
ROOT = $(DESTDIR)$(PREFIX)

.PHONY: install uninstall deb

$(BUILD)/fsmgrade.1: tools/man-page $(BUILD)/fsmgrade
	@tools/man-page $(BUILD)/fsmgrade >$@

install: $(BUILD)/fsmgrade $(BUILD)/fsmgrade.1 $(BUILD)/libfsmgrade.a
	@echo "install into $(ROOT)"
	@for folder in bin lib/pkgconfig include/fsmgrade/core/grammar share/man/man1 share/zsh/site-functions \
		share/bash-completion/completions share/doc/fsmgrade; do \
		(umask 022 && mkdir -p "$(ROOT)/$$folder") || exit; done
	@install -m 755 $(BUILD)/fsmgrade "$(ROOT)/bin/"
	@install -m 644 $(BUILD)/libfsmgrade.a "$(ROOT)/lib/"
	@install -m 644 core/*.h "$(ROOT)/include/fsmgrade/core/"
	@install -m 644 core/grammar/*.h "$(ROOT)/include/fsmgrade/core/grammar/"
	@install -m 644 $(BUILD)/fsmgrade.1 "$(ROOT)/share/man/man1/"
	@install -m 644 grader/cli/completion/fsmgrade.bash \
		"$(ROOT)/share/bash-completion/completions/fsmgrade"
	@install -m 644 grader/cli/completion/_fsmgrade "$(ROOT)/share/zsh/site-functions/"
	@cp -R README.md docs rubrics submissions "$(ROOT)/share/doc/fsmgrade/"
	@chmod -R u=rwX,go=rX "$(ROOT)/share/doc/fsmgrade"
	@printf '%s\n' 'prefix=$(PREFIX)' 'Name: fsmgrade' \
		'Description: Finite automata: conversion, minimisation and equivalence' \
		'Version: $(VERSION)' 'Cflags: -I$${prefix}/include/fsmgrade' \
		'Libs: -L$${prefix}/lib -lfsmgrade -lm' >$(BUILD)/fsmgrade.pc
	@install -m 644 $(BUILD)/fsmgrade.pc "$(ROOT)/lib/pkgconfig/"

uninstall:
	rm -f "$(ROOT)/bin/fsmgrade" "$(ROOT)/lib/libfsmgrade.a" "$(ROOT)/lib/pkgconfig/fsmgrade.pc" \
		"$(ROOT)/share/man/man1/fsmgrade.1" "$(ROOT)/share/zsh/site-functions/_fsmgrade" \
		"$(ROOT)/share/bash-completion/completions/fsmgrade"
	rm -rf "$(ROOT)/include/fsmgrade" "$(ROOT)/share/doc/fsmgrade"

deb:
	@tools/setup deb page
	@rm -rf $(BUILD)/deb
	@$(MAKE) -j$(JOBS) install WITH_PAGE=1 PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/fsmgrade
	@tools/make-deb $(BUILD)/deb $(VERSION) '$(DEB_MAINTAINER)'
