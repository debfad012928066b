"""The dashboard's parts: the only modules of `due` that import Streamlit or Plotly."""
