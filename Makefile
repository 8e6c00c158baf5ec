# The usual tasks. CMakeLists.txt holds the build itself.
PYTHON ?= /usr/bin/python3
CMAKE_FLAGS ?=
CONFIGURE = cmake -S . -B build -G Ninja -DCMAKE_UNITY_BUILD=ON $(CMAKE_FLAGS)

.PHONY: all setup demo test lint bench clean

all:
	@$(CONFIGURE) || { echo "If a package is missing, 'make setup' installs it." >&2; exit 1; }
	cmake --build build --target fairloft_program

setup:
	tools/install-packages build

demo: setup
	$(MAKE) all
	build/fairloft loft examples/blade.txt --point-tol 0.01 -o build/blade.step -o build/blade.html

test:
	tools/install-packages build test
	$(CONFIGURE) -DFAIRLOFT_TESTS=ON
	cmake --build build
	ctest --test-dir build --parallel 2 --output-on-failure
	$(PYTHON) -m pytest -ra -n auto tests

lint:
	tools/install-packages build test lint
	$(CONFIGURE) -DFAIRLOFT_TESTS=ON
	tools/lint

bench:
	tools/install-packages build test
	$(CONFIGURE) -DFAIRLOFT_TESTS=ON
	cmake --build build --target fairloft_bench
	build/bench/fairloft_bench

clean:
	rm -rf build
