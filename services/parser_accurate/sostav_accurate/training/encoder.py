"""The pretrained encoder in PyTorch: frozen, with low-rank adapters (Hu and others, 2021)."""

import torch
from torch import Tensor, nn
from torch.nn.functional import gelu, layer_norm

from sostav.neural.arrays import Floats
from sostav.neural.training.layers import Dropout
from sostav_accurate.layout import Shape
from sostav_accurate.pretrained import MATRICES, NORMS, Pretrained, Size


class Adapted(nn.Module):
    """A frozen matrix, plus the product of two thin ones. With a rank of 0, nothing in it is trained."""

    def __init__(self, weights: Floats, bias: Floats, rank: int, precision: torch.dtype) -> None:
        super().__init__()
        self.frozen, self.bias = torch.tensor(weights).to(precision), torch.tensor(bias)
        self.is_adapted = rank > 0
        if rank:
            self.bias = nn.Parameter(self.bias)
            self.narrow = nn.Parameter(torch.randn(rank, weights.shape[1]) * (3 * weights.shape[1]) ** -0.5)
            self.widen = nn.Parameter(torch.zeros(len(weights), rank))

    def forward(self, rows: Tensor) -> Tensor:
        result = torch.addmm(self.bias.to(rows.dtype), rows, self.frozen.T)
        if self.is_adapted:
            result.addmm_(rows @ self.narrow.to(rows.dtype).T, self.widen.to(rows.dtype).T)
        return result


class Norm(nn.Module):
    def __init__(self, weight: Floats, bias: Floats, epsilon: float, is_trained: bool) -> None:
        super().__init__()
        self.weight, self.bias, self._epsilon = torch.tensor(weight), torch.tensor(bias), epsilon
        if is_trained:
            self.weight, self.bias = nn.Parameter(self.weight), nn.Parameter(self.bias)

    def forward(self, rows: Tensor) -> Tensor:
        return layer_norm(rows, self.weight.shape, self.weight, self.bias, self._epsilon)


class Layer(nn.ModuleDict):
    def __init__(
        self, parts: dict[str, tuple[Floats, Floats]], size: Size, rank: int, precision: torch.dtype
    ) -> None:
        super().__init__({name: Adapted(*parts[name], rank, precision) for name in MATRICES})
        self.update({name: Norm(*parts[name], size.epsilon, rank > 0) for name in NORMS})
        self._heads, self._precision = size.heads, precision

    def forward(self, rows: Tensor, barred: Tensor, drop: Dropout) -> Tensor:
        """`barred` has a matrix for each head of each lane. The sums are kept in full precision."""
        size = barred.shape[1]
        asked = self["ask"](rows.to(self._precision)).view(len(rows) // size, size, 3, self._heads, -1)
        query, key, value = asked.permute(2, 0, 3, 1, 4).flatten(1, 2).unbind()
        attention = torch.baddbmm(barred, query, key.mT, alpha=query.shape[-1] ** -0.5).softmax(-1)
        heard = (attention @ value).unflatten(0, (-1, self._heads)).transpose(1, 2).reshape(rows.shape)
        rows = self["mixed"](rows + drop(self["mix"](heard)))
        done: Tensor = self["done"](rows + drop(self["down"](gelu(self["up"](rows.to(self._precision))))))
        return done


class Encoder(nn.Module):
    def __init__(self, pretrained: Pretrained, shape: Shape, precision: torch.dtype) -> None:
        super().__init__()
        size = self._size = pretrained.size
        self._pieces, self._positions = (
            torch.from_numpy(pretrained.pieces()),
            torch.tensor(pretrained.positions()),
        )
        self._first_norm = Norm(*pretrained.first_norm(), size.epsilon, is_trained=False)
        self._precision = precision
        self.layers = nn.ModuleList(
            Layer(pretrained.layer(number), size, shape.rank * (number >= shape.frozen), precision)
            for number in range(shape.layers)
        )
        self.shares = nn.Parameter(torch.linspace(-1, 0, shape.mixed))

    def forward(self, ids: Tensor, positions: Tensor, barred: Tensor, drop: Dropout) -> Tensor:
        """A row for each place of each lane: a mix of the top layers' states."""
        rows = self._first_norm(self._pieces[ids.flatten()] + self._positions[positions.flatten()])
        barred = barred.to(self._precision).repeat_interleave(self._size.heads, 0)
        states = []
        for layer in self.layers:
            rows = layer(rows, barred, drop)
            states.append(rows)
        shares = self.shares.softmax(0)
        return (shares[:, None, None] * torch.stack(states[-len(shares) :])).sum(0)
