# The usual tasks. CMakeLists.txt holds the build itself.
PYTHON ?= /usr/bin/python3
CMAKE_FLAGS ?=
CONFIGURE = cmake -S . -G Ninja -DCMAKE_UNITY_BUILD=ON $(CMAKE_FLAGS)
EVERYTHING = -DFAIRLOFT_TESTS=ON -DFAIRLOFT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)
SANITIZERS = test-address test-undefined test-thread

.PHONY: all setup demo deb test $(SANITIZERS) lint bench clean

all:
	@$(CONFIGURE) -B build || { echo "If a package is missing, 'make setup' installs it." >&2; exit 1; }
	cmake --build build --target fairloft_program

setup:
	tools/install-packages build

demo: setup
	$(MAKE) all
	build/fairloft loft examples/blade.txt --point-tol 0.01 -o build/blade.step -o build/blade.html

deb: all
	tools/install-packages deb
	cmake --build build --target package

test:
	tools/install-packages build python deb test
	$(CONFIGURE) -B build $(EVERYTHING)
	cmake --build build
	ctest --test-dir build --parallel 2 --timeout 900 --output-on-failure
	$(PYTHON) -m pytest -ra -n auto tests

test-address: export LSAN_OPTIONS = suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0
$(SANITIZERS): test-%:
	tools/install-packages build test
	$(CONFIGURE) -B build-$* -DCMAKE_BUILD_TYPE=None -DFAIRLOFT_TESTS=ON -DFAIRLOFT_SANITIZER=$*
	cmake --build build-$* --target fairloft_program fairloft_tests
	ctest --test-dir build-$* --parallel 2 --timeout 900 --output-on-failure
	FAIRLOFT_PROGRAM=build-$*/fairloft $(PYTHON) -m pytest -ra -n auto tests/app

lint:
	tools/install-packages build python test lint
	$(CONFIGURE) -B build $(EVERYTHING)
	tools/lint

bench:
	tools/install-packages build test
	$(CONFIGURE) -B build -DFAIRLOFT_TESTS=ON
	cmake --build build --target fairloft_program fairloft_bench
	build/bench/fairloft_bench
	$(PYTHON) bench/fitpack.py
	$(PYTHON) bench/program.py build/fairloft

clean:
	rm -rf build build-*
