import json, sys
import numpy as np
from sklearn.linear_model._theil_sen import _spatial_median

options = json.loads(sys.argv[1]) if len(sys.argv) > 1 else {}  # such as {"tol": 1e-12}
for line in sys.stdin:
    case = json.loads(line)
    try:
        reply = {"point": _spatial_median(np.array(case["points"], dtype=float), **options)[1].tolist()}
    except Exception as error:
        reply = {"error": repr(error)}
    print(json.dumps({"id": case["id"], **reply}), flush=True)
