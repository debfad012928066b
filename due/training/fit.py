"""Gradient descent, the only place that needs PyTorch."""

from collections.abc import Callable

import numpy as np
import torch
from numpy.typing import NDArray

from due.methods.refined.network import Size, Tensor, forward, has_bias, layer_shapes
from due.methods.refined.split import HEADS, RULED_OUT
from due.training.examples import Pieces

Loss = Callable[[Tensor, Tensor, Tensor], Tensor]
"""Of the network's outputs, and a batch's `target` and `possible`."""

_BATCH_PIECES = 16
_PEAK_LEARNING_RATE = 2.5e-3
_WEIGHT_DECAY = 0.05
_HOME_NOISE = 0.06  # so that the network cannot know a home again by its exact figures
_WARM_UP_PART = 0.04
_REPORTS = 10


def split_loss(outputs: Tensor, target: Tensor, possible: Tensor) -> Tensor:
    """Cross-entropy for the first head and absolute error for the second, weighted by energy."""
    # Categories go before time, where PyTorch's softmax is several times quicker.
    logits = outputs.transpose(1, 2).unflatten(1, (HEADS, -1))
    logits = logits + RULED_OUT * ~possible[:, None, :, None]
    truth = target.transpose(1, 2) * possible[:, :, None]
    mean_head, median_head = logits.unbind(1)
    cross_entropy = -(truth * mean_head.log_softmax(1)).sum(1).mean()
    error = median_head.softmax(1) * truth.sum(1, keepdim=True) - truth
    return cross_entropy + error.abs().sum(1).mean()


def solar_loss(outputs: Tensor, target: Tensor, possible: Tensor) -> Tensor:
    """Poisson's loss, which is least at the mean and so leaves the energy unbiased."""
    own, scale = target.unbind(2)
    return (scale * outputs[..., 0].exp() - own * outputs[..., 0]).mean()


def fit(
    pieces: Pieces, size: Size, outputs: int, loss_of: Loss, updates: int, seed: int
) -> dict[str, NDArray[np.float32]]:
    """Train a network from scratch. The weights come back as the file will hold them."""
    rng = np.random.default_rng(seed)
    shapes = layer_shapes(size, pieces.steps.shape[2], pieces.home.shape[1], outputs)
    weights = {
        name: torch.tensor(w, requires_grad=True) for name, w in _initial(shapes, rng).items()
    }
    optimiser = torch.optim.AdamW(weights.values(), weight_decay=_WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _PEAK_LEARNING_RATE, updates, pct_start=_WARM_UP_PART, anneal_strategy="linear"
    )
    rounds = -(-updates * _BATCH_PIECES // len(pieces.home))
    order = np.concatenate([rng.permutation(len(pieces.home)) for _ in range(rounds)])
    # Half precision is twice as quick on a processor that has it, and far slower on the others.
    precision = torch.bfloat16 if torch.cpu.get_capabilities().get("avx512_bf16") else torch.float32
    losses = []
    for update, rows in enumerate(order[: updates * _BATCH_PIECES].reshape(updates, -1), start=1):
        steps, home, target, possible = (torch.from_numpy(field[rows]) for field in pieces)
        home = home + torch.from_numpy(rng.normal(0, _HOME_NOISE, tuple(home.shape)))
        rounded = {name: weight.to(precision) for name, weight in weights.items()}
        answer = forward(rounded, steps.to(precision), home.to(precision), torch)
        loss = loss_of(answer.float(), target.float(), possible)
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(weights.values(), 1.0, foreach=True)
        optimiser.step()
        schedule.step()
        losses.append(loss.item())
        if update % max(updates // _REPORTS, 1) == 0:
            print(f"  update {update:>6} of {updates}: loss {np.mean(losses):.4f}", flush=True)
            losses.clear()
    return {name: w.detach().half().float().numpy() for name, w in weights.items()}


def _initial(
    shapes: dict[str, tuple[int, int]], rng: np.random.Generator
) -> dict[str, NDArray[np.float32]]:
    weights = {}
    for name, (inputs, outputs) in shapes.items():
        # Layers that add to the main path start small, so the network starts out shallow.
        adds = name.endswith((".mix", ".home")) or name.startswith(("unfold", "out"))
        spread = (0.2 if adds else 1.0) / np.sqrt(inputs)
        weights[name] = rng.normal(0, spread, (inputs, outputs)).astype(np.float32)
        if has_bias(name):
            weights[f"{name}.bias"] = np.zeros(outputs, dtype=np.float32)
    return weights
