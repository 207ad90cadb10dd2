# The peers' libraries. pyttb and hyperimpute are not on conda-forge: put their makers' source on PYTHONPATH.
name: flowmend-peers
channels: [conda-forge]
dependencies:
  - python=3.11
  - numpy
  - scipy
  - pandas
  - lightgbm
  - pytorch-cpu
  - scikit-learn
  - optuna
  - loguru
  - pydantic
  - cloudpickle
  - numpy_groupies
  - matplotlib-base
