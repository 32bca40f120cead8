<link rel="stylesheet" href="${pageContext.request.contextPath}/css/site.css">
<script src="<c:url value="/js/old.js"/>"></script>
<script type="module" src="<c:url value="/js/new.ts"/>"></script>
