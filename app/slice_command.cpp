#include "output.h"
#include "report/scan/slice_document.h"
#include "shapes.h"

namespace fairloft::app {

Outcome run_slice(const CommonOptions& common, const SliceChoices& choices) {
  check_outputs<SliceDocument>(common);
  SliceDocument document;
  const Shape shape = read_shape(document, common.inputs, common);
  settle_options(document, common);
  LoftDemand demand{
      .tolerance = document.given_tolerance, .rounding = shape.rounding, .unit = document.unit().millimetres};
  if (!document.is_default_point_tolerance || common.asks_for_digits())
    demand.point_tolerance = document.point_tolerance;
  document.slices = slices_of(shape, choices, document, common, demand);
  document.point_tolerance = document.slices.tolerance;
  return outcome_of(std::move(document));
}

}  // namespace fairloft::app
