#pragma once

#include <string>

namespace roost {

/// Which networks a model has. A GAN's picture size and layers come from the encoding.
struct Architecture {
  /// compact, dcgan, simple, builder, diffusion, distilled or architect.
  std::string name = "compact";
  /// The number of noise values.
  int latent = 64;
  /// The channels of the generator's last hidden layer; all other widths scale with it.
  int channels = 32;
  /// The generator's last function: tanh, relu or softmax. "auto" is softmax where the encoding allows, else
  /// tanh.
  std::string output = "auto";
  /// Whether both networks are told the height, width, blocks and pigs. Only `compact` can be.
  bool conditional = true;
  /// Not a GAN's. Of the rest, the other families use only `channels`, as their width.
  int layers = 4;
  /// Whether the generator's silhouettes are mirror images of themselves. Only `compact`'s can be, in an
  /// encoding of painted blocks with air.
  bool symmetric = false;
  /// Whether `dcgan` and `simple` are the thesis's networks to the last weight. Without it, the Simple GAN
  /// pads evenly where Keras does not, and the DCGAN's critic ends in a bias, as in models of version 1.
  bool as_published = false;

  template <class Self, class Visit>
  static void fields(Self& self, const Visit& visit) {
    visit("name", self.name);
    visit("latent", self.latent);
    visit("channels", self.channels);
    visit("output", self.output);
    visit("conditional", self.conditional);
    visit("layers", self.layers);
    visit("symmetric", self.symmetric);
    visit("as_published", self.as_published);
  }
};

}  // namespace roost
