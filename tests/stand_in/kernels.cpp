// Preloaded into a program, this library runs each operation of the stand-in GPU with the CPU's kernel, and
// throws as CUDA would if one mixes devices. It says nothing of real kernels, NCCL or speed.
// ROOST_STAND_IN_LACKS may name an operation, such as aten::convolution, for which the GPU has no kernel,
// and ROOST_STAND_IN_SPOILS one whose results get the wrong sign. Its random numbers are not the CPU's.
#include <ATen/Context.h>
#include <ATen/core/Tensor.h>
#include <ATen/core/dispatch/Dispatcher.h>
#include <c10/core/CPUAllocator.h>
#include <torch/library.h>

#include <cstdlib>
#include <set>

#include "tally.h"

namespace stand_in {
namespace {

/// `like`'s sizes and strides on `storage`, and so on that storage's device.
at::Tensor laid_over(const c10::Storage& storage, const at::Tensor& like) {
  const auto key = storage.device().is_cuda() ? c10::DispatchKey::CUDA : c10::DispatchKey::CPU;
  at::Tensor tensor =
      at::detail::make_tensor<c10::TensorImpl>(c10::Storage(storage), c10::DispatchKeySet(key), like.dtype());
  tensor.unsafeGetTensorImpl()->set_sizes_and_strides(like.sizes(), like.strides(), like.storage_offset());
  return tensor;
}

/// A view keeps the keys of its base, also in inference mode.
at::Tensor view_of(const at::Tensor& base, const at::Tensor& like) {
  at::Tensor view = at::detail::make_tensor<c10::TensorImpl>(
      c10::TensorImpl::VIEW, c10::Storage(base.storage()), base.key_set(), like.dtype());
  view.unsafeGetTensorImpl()->set_sizes_and_strides(like.sizes(), like.strides(), like.storage_offset());
  return view;
}

/// The same memory on the other device. It keeps `storage` alive.
c10::Storage twin_of(const c10::Storage& storage) {
  const c10::Device device = storage.device().is_cuda() ? c10::Device(c10::kCPU) : c10::Device(c10::kCUDA, 0);
  struct Kept {
    c10::Storage storage;
    int64_t bytes;
  };
  auto* kept = new Kept{storage, device.is_cuda() ? static_cast<int64_t>(storage.nbytes()) : 0};
  tally().peak_bytes = std::max(tally().peak_bytes.load(), tally().bytes += kept->bytes);
  const auto release = [](void* context) {
    const std::unique_ptr<Kept> owned(static_cast<Kept*>(context));
    tally().bytes -= owned->bytes;
  };
  return {c10::Storage::use_byte_size_t(), storage.nbytes(),
          c10::DataPtr(storage.mutable_data(), kept, release, device), c10::GetAllocator(device.type()),
          true};
}

template <class Change>
c10::IValue with_tensors_changed(const c10::IValue& value, const Change& change) {
  if (value.isTensor()) return value.toTensor().defined() ? change(value.toTensor()) : value;
  if (!value.isList()) return value;
  c10::impl::GenericList list = value.toList().copy();
  for (size_t i = 0; i < list.size(); ++i) list.set(i, with_tensors_changed(list.get(i), change));
  return list;
}

/// One operation's tensors, while the CPU has them.
class Loans {
 public:
  at::Tensor lend(const at::Tensor& tensor) {
    for (const Loan& loan : loans_) {
      if (loan.owner.is_same(tensor)) return loan.lent;
    }
    const c10::Storage storage = twin_of(tensor.storage());
    return loans_.emplace_back(Loan{tensor, laid_over(storage, tensor), storage.data()}).lent;
  }

  /// An operation may have given its `out` another size, and new memory.
  void take_back() const {
    for (const auto& [owner, lent, data] : loans_) {
      c10::TensorImpl& impl = *owner.unsafeGetTensorImpl();
      if (lent.storage().data() != data) impl.set_storage_keep_dtype(twin_of(lent.storage()));
      if (lent.sizes() != owner.sizes() || lent.strides() != owner.strides())
        impl.set_sizes_and_strides(lent.sizes(), lent.strides(), lent.storage_offset());
    }
  }

  [[nodiscard]] at::Tensor on_gpu(const at::Tensor& result) const {
    for (const Loan& loan : loans_) {
      if (loan.lent.is_same(result)) return loan.owner;
      if (loan.lent.storage().is_alias_of(result.storage())) return view_of(loan.owner, result);
    }
    return laid_over(twin_of(result.storage()), result);
  }

 private:
  struct Loan {
    at::Tensor owner;
    at::Tensor lent;
    const void* data;
  };
  std::vector<Loan> loans_;
};

/// CUDA takes a single number from the CPU, and indices in square brackets.
bool may_be_on_cpu(const std::string& name, const c10::Argument& argument, const at::Tensor& tensor) {
  const bool written = argument.alias_info() != nullptr && argument.alias_info()->isWrite();
  return name == "aten::copy_" || (tensor.dim() == 0 && !written) ||
         (argument.name() == "indices" && argument.type()->kind() == c10::TypeKind::ListType);
}

void count(const std::string& name, const c10::IValue* arguments) {
  // Their results, or the sizes of those, depend on the values.
  static const std::set<std::string> kReads = {
      "aten::_local_scalar_dense", "aten::equal",    "aten::nonzero",
      "aten::masked_select",       "aten::_unique2", "aten::bincount",
      "aten::repeat_interleave"};
  if (kReads.contains(name)) ++tally().reads;
  const at::Context& context = at::globalContext();
  if (name.starts_with("aten::convolution") &&
      (context.benchmarkCuDNN() || !context.deterministicCuDNN() || !context.deterministicAlgorithms()))
    ++tally().loose_convolutions;
  if (name != "aten::copy_") return;
  const at::Tensor& source = arguments[1].toTensor();
  if (arguments[0].toTensor().is_cpu()) {
    ++tally().reads;
  } else if (source.is_cpu()) {
    const bool is_queued = arguments[2].toBool() && source.storage().data_ptr().get_deleter() == free_pinned;
    ++(is_queued ? tally().queued_copies : tally().blocking_copies);
  }
}

/// Makes the CPU's result the GPU's.
void alter(const std::string& name, const at::Tensor& result) {
  static const char* const kSpoilt = std::getenv("ROOST_STAND_IN_SPOILS");  // NOLINT(concurrency-mt-unsafe)
  const c10::impl::ExcludeDispatchKeyGuard plain(c10::autograd_dispatch_keyset_with_ADInplaceOrView);
  if (name == "aten::normal_" || (kSpoilt != nullptr && name == kSpoilt)) result.neg_();
  if (name == "aten::uniform_") result.add_(0.5).frac_();
}

void run_on_cpu(const c10::OperatorHandle& operation, c10::Stack* stack) {
  static const char* const kLacking = std::getenv("ROOST_STAND_IN_LACKS");  // NOLINT(concurrency-mt-unsafe)
  const c10::FunctionSchema& schema = operation.schema();
  TORCH_CHECK(kLacking == nullptr || schema.name() != kLacking,
              "CUDA error:\nno kernel image is available for execution on the device");
  Loans loans;
  bool returns_to_cpu = false;
  auto value = stack->end() - std::ssize(schema.arguments());
  count(schema.name(), std::to_address(value));
  for (const c10::Argument& argument : schema.arguments()) {
    if (value->isDevice()) *value = c10::Device(c10::kCPU);
    *value = with_tensors_changed(*value, [&](const at::Tensor& tensor) {
      if (tensor.is_cuda()) return loans.lend(tensor);
      TORCH_CHECK(may_be_on_cpu(schema.name(), argument, tensor),
                  "Expected all tensors to be on the same device, but ", schema.name(), " has its '",
                  argument.name(), "' on the CPU");
      returns_to_cpu = returns_to_cpu || (schema.name() == "aten::copy_" && argument.name() == "self");
      return tensor;
    });
    ++value;
  }
  {
    const c10::impl::ExcludeDispatchKeyGuard plain(c10::autograd_dispatch_keyset_with_ADInplaceOrView |
                                                   c10::autocast_dispatch_keyset);
    operation.redispatchBoxed(c10::DispatchKeySet(c10::DispatchKey::CPU), stack);
  }
  loans.take_back();
  if (returns_to_cpu) return;
  for (value = stack->end() - std::ssize(schema.returns()); value != stack->end(); ++value)
    *value = with_tensors_changed(*value, [&](const at::Tensor& result) {
      alter(schema.name(), result);
      return loans.on_gpu(result);
    });
}

TORCH_LIBRARY_IMPL(aten, CUDA, library) {
  c10::Dispatcher& dispatcher = c10::Dispatcher::singleton();
  for (const c10::OperatorName& name : dispatcher.getAllOpNames()) {
    // These have one kernel for all devices, which chooses code that a CPU build lacks.
    const bool chooses = name.name == "aten::copy_" || name.name == "aten::convolution" ||
                         name.name == "aten::convolution_backward";
    const std::optional<c10::OperatorHandle> operation = dispatcher.findOp(name);
    if (!name.name.starts_with("aten::") || !operation ||
        operation->hasKernelForDispatchKey(c10::DispatchKey::CUDA) ||
        !(chooses || operation->hasKernelForDispatchKey(c10::DispatchKey::CPU)))
      continue;
    library.impl(c10::toString(name).c_str(), torch::CppFunction::makeFromBoxedFunction<&run_on_cpu>());
  }
}

}  // namespace
}  // namespace stand_in
