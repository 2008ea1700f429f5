"""The paper, result by result. `contents` lists the modules in its order."""
