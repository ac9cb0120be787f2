"""A tiny BERT with random weights, and a Hugging Face Hub on loopback that serves it."""

import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
from safetensors.numpy import save_file
from tokenizers import Tokenizer, models, pre_tokenizers, processors

WIDTH, WINDOW = 32, 64
REVISION = "a" * 40


def write_encoder(folder):
    folder.mkdir()
    letters = [chr(code) for code in (*range(33, 127), *range(0x410, 0x450))]
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *(f"##{letter}" for letter in letters)]
    tokenizer = Tokenizer(models.WordPiece({piece: number for number, piece in enumerate(pieces)}))
    tokenizer.pre_tokenizer = pre_tokenizers.Whitespace()
    tokenizer.post_processor = processors.TemplateProcessing([{"ids": [2]}, {"seq": "A"}, {"ids": [3]}])
    tokenizer.save(folder / "tokenizer.json")
    config = {
        "model_type": "bert",
        "hidden_act": "gelu",
        "hidden_size": WIDTH,
        "max_position_embeddings": WINDOW,
    }
    (folder / "config.json").write_text(
        json.dumps(config | {"num_attention_heads": 2, "num_hidden_layers": 2})
    )

    chance = np.random.default_rng(0)
    rows = {"word": len(pieces), "position": WINDOW, "token_type": 2}
    arrays = {
        f"embeddings.{name}_embeddings.weight": chance.normal(size=(size, WIDTH))
        for name, size in rows.items()
    }
    norms = ["embeddings"]
    for layer in ("encoder.layer.0", "encoder.layer.1"):
        norms += [f"{layer}.attention.output", f"{layer}.output"]
        shapes = {f"attention.{name}": (WIDTH, WIDTH) for name in ("self.query", "self.key", "self.value")}
        shapes |= {"attention.output.dense": (WIDTH, WIDTH), "intermediate.dense": (64, WIDTH)}
        for name, shape in (shapes | {"output.dense": (WIDTH, 64)}).items():
            arrays[f"{layer}.{name}.weight"] = chance.normal(scale=0.15, size=shape)
            arrays[f"{layer}.{name}.bias"] = chance.normal(scale=0.1, size=shape[0])
    for norm in norms:
        arrays |= {f"{norm}.LayerNorm.gamma": np.ones(WIDTH), f"{norm}.LayerNorm.beta": np.zeros(WIDTH)}
    save_file(
        {f"bert.{name}": own.astype(np.float32) for name, own in arrays.items()}, folder / "model.safetensors"
    )


class Hub(ThreadingHTTPServer):
    """`faults` says what happens to the next downloads of the weights: each is "cut" or "changed".

    `served` says which revisions it has, and `edited` that `main` has moved on to other files.
    """

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Files)
        self.folder, self.faults, self.sent = folder, [], []
        self.served, self.edited = (REVISION, "main"), False
        self.address = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, daemon=True).start()


class _Files(BaseHTTPRequestHandler):
    def log_message(self, *args):
        pass

    def do_HEAD(self):
        revision, _, name = self.path.removeprefix("/tiny/bert/resolve/").partition("/")
        if not (revision in self.server.served and (path := self.server.folder / name).is_file()):
            self.send_error(404)
            return b""
        is_edited = self.server.edited and revision == "main"
        data = path.read_bytes() + b" " * is_edited
        self.send_response(200)
        self.send_header("X-Repo-Commit", "b" * 40 if is_edited else REVISION)
        self.send_header("ETag", f'"{hashlib.sha256(data).hexdigest()}"')
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        return data

    def do_GET(self):
        data, name = self.do_HEAD(), self.path.rpartition("/")[2]
        fault = self.server.faults.pop(0) if name == "model.safetensors" and self.server.faults else None
        self.server.sent.append(name)
        self.wfile.write({"cut": data[: len(data) // 2], "changed": data[:-4] + b"oops", None: data}[fault])
