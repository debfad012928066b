"""The four supervised methods that the paper compares itself with."""

from due.evaluation.peers.co import CombinatorialOptimisation
from due.evaluation.peers.contract import Peer
from due.evaluation.peers.ddsc import DiscriminativeSparseCoding
from due.evaluation.peers.fhmm import FactorialHmm
from due.evaluation.peers.gsp import GraphSignalProcessing

PEERS: dict[str, type[Peer]] = {
    "co": CombinatorialOptimisation,
    "fhmm": FactorialHmm,
    "ddsc": DiscriminativeSparseCoding,
    "gsp": GraphSignalProcessing,
}
